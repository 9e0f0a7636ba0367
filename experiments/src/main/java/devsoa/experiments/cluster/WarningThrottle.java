package devsoa.experiments.cluster;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Warns about a problem with joining the farm, but not twice in a row with the same text. Servers
 * often start together, so most problems deserve a warning only if they persist.
 */
final class WarningThrottle {
  private final LongSupplier nanoTime;
  private final Consumer<String> warn;
  private long resetNanos;
  private String lastWarning = "";

  WarningThrottle(LongSupplier nanoTime, Consumer<String> warn) {
    this.nanoTime = nanoTime;
    this.warn = warn;
    resetNanos = nanoTime.getAsLong();
  }

  /** Restarts the delay and forgets the last warning. Called when joining makes progress. */
  void reset() {
    resetNanos = nanoTime.getAsLong();
    lastWarning = "";
  }

  /** Warns if {@code delay} has passed since the last {@link #reset}. */
  void warnAfter(Duration delay, String warning) {
    if (nanoTime.getAsLong() - resetNanos >= delay.toNanos() && !warning.equals(lastWarning)) {
      lastWarning = warning;
      warn.accept(warning);
    }
  }
}
