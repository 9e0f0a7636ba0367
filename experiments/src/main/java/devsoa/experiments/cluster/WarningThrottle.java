package devsoa.experiments.cluster;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Warns of what keeps a server out of its farm, without repeating itself. Servers are often started
 * together, so most obstacles are worth a warning only if they last.
 */
final class WarningThrottle {
  private final LongSupplier nanoTime;
  private final Consumer<String> warn;
  private long since;
  private String last = "";

  WarningThrottle(LongSupplier nanoTime, Consumer<String> warn) {
    this.nanoTime = nanoTime;
    this.warn = warn;
    since = nanoTime.getAsLong();
  }

  /** Things have moved on, so whatever goes wrong from here is new. */
  void startOver() {
    since = nanoTime.getAsLong();
    last = "";
  }

  /** Warns if things have not moved on for that long. */
  void after(Duration patience, String complaint) {
    if (nanoTime.getAsLong() - since >= patience.toNanos() && !complaint.equals(last)) {
      last = complaint;
      warn.accept(complaint);
    }
  }
}
