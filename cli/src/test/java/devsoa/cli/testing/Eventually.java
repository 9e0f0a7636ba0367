package devsoa.cli.testing;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another process or thread will do. */
public final class Eventually {

  /** Far more than anything takes, even on a crowded machine. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private Eventually() {}

  /** Returns once the condition holds, and fails the test with the description if it never does. */
  public static void holds(BooleanSupplier condition, Supplier<String> description) {
    long begun = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - begun > PATIENCE.toNanos()) {
        throw new AssertionError("Waited in vain for " + description.get());
      }
      try {
        Thread.sleep(25);
      } catch (InterruptedException e) {
        throw new AssertionError("Interrupted while waiting for " + description.get(), e);
      }
    }
  }
}
