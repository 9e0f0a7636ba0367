package devsoa.protocol;

import java.util.Collection;
import java.util.List;

/** How a model that never lets time pass is caught, in logical and in real time. */
public final class ZeroTimeLoopLimit {
  /** Who is active is noted during this many iterations before the limit. */
  public static final int WATCHED_ITERATIONS = 50;

  /** Each server notes no more components than this. */
  public static final int NAMES_KEPT = 100;

  private static final int NAMES_SHOWN = 10;

  private ZeroTimeLoopLimit() {}

  public static String message(double time, int limit, Collection<String> components) {
    List<String> shown = components.stream().limit(NAMES_SHOWN).toList();
    return "The model is stuck at time "
        + time
        + ": it made "
        + limit
        + " iterations without time passing. In the loop: "
        + String.join(", ", shown)
        + (components.size() > shown.size() ? " and others" : "")
        + ". Look for a zero time advance that is never left, or raise --max-iterations-at-instant.";
  }
}
