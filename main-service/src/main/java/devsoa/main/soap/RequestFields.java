package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Validates single fields of requests. No schema is enforced, so any field may be missing. */
public final class RequestFields {
  private static final double DEFAULT_WAIT_SECONDS = 10;
  private static final double MAX_WAIT_SECONDS = 60;

  private RequestFields() {}

  static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw RequestRefusedException.usage("The request has no " + name + ", which it needs.");
    }
    return value;
  }

  public static String requiredText(@Nullable String value, String name) {
    return required(optional(value), name);
  }

  /** Some SOAP stacks send an empty element for a field that was left out. */
  static @Nullable String optional(@Nullable String value) {
    return value == null || value.isBlank() ? null : value;
  }

  /** For a field whose absence means the empty string, such as the path of the root. */
  static String orEmpty(@Nullable String value) {
    return value == null ? "" : value;
  }

  static boolean flag(@Nullable Boolean value) {
    return Boolean.TRUE.equals(value);
  }

  public static <T> List<T> list(List<T> values, String name) {
    return values.stream().map(value -> required(value, "content in one of its " + name)).toList();
  }

  /**
   * Parses a field with two values: false for {@code usual} or no value, true for {@code other}.
   */
  static boolean choice(@Nullable String value, String name, String usual, String other) {
    String word = optional(value);
    if (word != null && !word.equals(usual) && !word.equals(other)) {
      throw RequestRefusedException.usage(
          "%s is '%s', but must be %s or %s.".formatted(name, word, usual, other));
    }
    return other.equals(word);
  }

  static double time(double value, String name) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw RequestRefusedException.usage(
          name + " is " + value + ", but must be a finite number from 0.");
    }
    return value;
  }

  static long inRange(long value, String name, long min, long max) {
    if (value < min || value > max) {
      String bound = value < min ? "at least " + min : "at most " + max;
      throw RequestRefusedException.usage(name + " is " + value + ", but must be " + bound + ".");
    }
    return value;
  }

  public static long cursor(@Nullable Long value) {
    return value == null ? 0 : value;
  }

  public static Duration waitTime(@Nullable Double seconds) {
    double wanted = seconds == null ? DEFAULT_WAIT_SECONDS : time(seconds, "waitSeconds");
    return Duration.ofNanos((long) (Math.min(wanted, MAX_WAIT_SECONDS) * 1e9));
  }
}
