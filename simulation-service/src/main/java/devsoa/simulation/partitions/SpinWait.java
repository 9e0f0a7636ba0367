package devsoa.simulation.partitions;

import java.util.function.BooleanSupplier;

/**
 * Spin-waits up to 0.5 ms for a reply, since waking a thread on an idle core takes longer than a
 * small step. After a miss it skips exponentially more waits, so slow replies cost little processor
 * time. One thread at a time uses it.
 */
final class SpinWait {
  private static final long SPIN_NANOS = 500_000;
  private static final int MAX_SKIPS = 64;

  private int backoff;
  private int skipsLeft;

  /** Returns when the condition holds, or when it is better to block until it does. */
  @SuppressWarnings("ThreadPriorityCheck") // The thread that is to reply may need this core.
  void await(BooleanSupplier condition) {
    if (skipsLeft > 0) {
      skipsLeft--;
      return;
    }
    long began = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - began > SPIN_NANOS) {
        skipsLeft = backoff;
        backoff = Math.min(2 * backoff + 1, MAX_SKIPS);
        return;
      }
      Thread.yield();
    }
    backoff = 0;
  }
}
