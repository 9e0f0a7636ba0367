package devsoa.system.harness;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another process or thread will do. */
public final class Eventually {

  /** Far more than anything takes, even on a crowded machine. */
  public static final Duration TIMEOUT = Duration.ofMinutes(3);

  private static final long SHORTEST_PAUSE_MILLIS = 25;
  private static final long LONGEST_PAUSE_MILLIS = 500;

  private Eventually() {}

  /** Returns once the condition holds, and fails the test with the description if it never does. */
  public static void holds(BooleanSupplier condition, Supplier<String> description) {
    long begun = System.nanoTime();
    long asked = begun;
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - begun > TIMEOUT.toNanos()) {
        throw new AssertionError("Waited in vain for " + description.get());
      }
      // A costly question is asked less often, which leaves the cores to what is awaited.
      long pause = 4 * Duration.ofNanos(System.nanoTime() - asked).toMillis();
      try {
        Thread.sleep(Math.max(SHORTEST_PAUSE_MILLIS, Math.min(pause, LONGEST_PAUSE_MILLIS)));
      } catch (InterruptedException e) {
        throw new AssertionError("Interrupted while waiting for " + description.get(), e);
      }
      asked = System.nanoTime();
    }
  }
}
