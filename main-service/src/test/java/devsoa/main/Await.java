package devsoa.main;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a condition that another thread will make true. */
public final class Await {
  private Await() {}

  public static void eventually(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("The condition never came to hold");
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }
}
