package devsoa.protocol;

import java.util.Collection;
import java.util.List;

/** The constants and the message with which a zero-time loop is reported, in both kinds of time. */
public final class ZeroTimeLoopLimit {
  /** The active components are recorded during this many iterations before the limit. */
  public static final int WATCHED_ITERATIONS = 50;

  /** Each partition records no more components than this. */
  public static final int NAMES_KEPT = 100;

  private static final int NAMES_SHOWN = 10;

  private ZeroTimeLoopLimit() {}

  public static String message(double time, int limit, Collection<String> components) {
    List<String> shown = components.stream().limit(NAMES_SHOWN).toList();
    String names =
        String.join(", ", shown) + (components.size() > shown.size() ? " and others" : "");
    return "The model is stuck at time %s: it made %s iterations without time passing. In the loop: %s. Look for a zero time advance that is never left, or raise --max-iterations-at-instant."
        .formatted(time, limit, names);
  }
}
