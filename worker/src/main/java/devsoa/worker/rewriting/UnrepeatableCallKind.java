package devsoa.worker.rewriting;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of JDK call whose results differ from run to run. */
enum UnrepeatableCallKind {
  /** Has an overload that takes a seed as its last argument. */
  UNSEEDED_CONSTRUCTOR("java/util/(Splittable)?Random\\.<init>\\(\\)V"),
  /** Has a replacement of the same name in {@code DrawHooks}. */
  UNSEEDED_METHOD(
      "java/lang/(Strict)?Math\\.random\\(.*"
          + "|java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V"
          + "|java/util/UUID\\.randomUUID\\(.*"
          + "|java/util/random/RandomGenerator\\.(getDefault|of)\\(.*"
          + "|java/util/random/RandomGeneratorFactory\\.create\\(\\).*"),
  CLOCK_MILLIS("java/lang/System\\.(currentTimeMillis|nanoTime)\\(.*"),
  CLOCK_DATE("java/util/Date\\.<init>\\(\\)V"),
  CLOCK_CALENDAR("java/util/(Gregorian)?Calendar\\.getInstance\\(.*"),
  /** Has an overload that takes a {@code Clock}. */
  CLOCK_NOW("java/time/\\w+\\.now\\(\\).*"),
  /** Is left alone even if it seeds a generator. */
  OTHER_CLOCK(
      "java/time/(\\w+\\.now\\(Ljava/time/ZoneId;|(Clock|InstantSource)\\.system).*"
          + "|java/util/GregorianCalendar\\.<init>\\((?!I).*"),
  /** Is never seeded, because a model may make keys with it. */
  SECURE_RANDOM("java/security/SecureRandom\\.(<init>|getInstance|getSeed).*"),
  /** Makes an unseeded generator of a nested interface, such as {@code JumpableGenerator}. */
  NESTED_GENERATOR("java/util/random/RandomGenerator\\$\\w+\\.of\\(.*"),
  MEMORY("java/lang/Runtime\\.(free|total)Memory\\(.*");

  /** Every call above contains one of these in its class or method name. */
  private static final List<String> KEYWORDS =
      List.of("andom", "shuffle", "TimeMillis", "nanoTime", "Date", "Calendar", "/time/", "Memory");

  private final String regex;

  UnrepeatableCallKind(String regex) {
    this.regex = regex;
  }

  static @Nullable UnrepeatableCallKind of(String owner, String name, String descriptor) {
    if (!owner.startsWith("java/") || !hasKeyword(owner + "." + name)) {
      return null;
    }
    String call = owner + "." + name + descriptor;
    for (UnrepeatableCallKind kind : values()) {
      if (call.matches(kind.regex)) {
        return kind;
      }
    }
    return null;
  }

  /** A quick test that rejects nearly all calls before any regular expression is matched. */
  private static boolean hasKeyword(String member) {
    for (String keyword : KEYWORDS) {
      if (member.contains(keyword)) {
        return true;
      }
    }
    return false;
  }

  boolean isClock() {
    return isReplaceableClock() || this == OTHER_CLOCK;
  }

  /** Whether the call can be replaced by a draw, if its result seeds a generator. */
  boolean isReplaceableClock() {
    return this == CLOCK_MILLIS
        || this == CLOCK_DATE
        || this == CLOCK_CALENDAR
        || this == CLOCK_NOW;
  }

  /** What the call does, worded to follow its file and line. */
  String description() {
    return switch (this) {
      case SECURE_RANDOM -> "uses SecureRandom";
      case MEMORY -> "reads the memory in use";
      case UNSEEDED_CONSTRUCTOR, UNSEEDED_METHOD, NESTED_GENERATOR -> "draws without a seed";
      default -> "reads the wall clock";
    };
  }
}
