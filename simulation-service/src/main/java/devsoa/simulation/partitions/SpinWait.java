package devsoa.simulation.partitions;

import java.util.function.BooleanSupplier;

/**
 * Stays awake a moment for an answer that has been coming quickly, since waking a thread on an idle
 * core takes longer than a small step does. It gives way to any thread that has work, and soon
 * stops trying if answers are slow. One thread at a time uses it.
 */
public final class SpinWait {
  private static final long NANOS = 500_000;
  private static final int LONGEST_REST = 64;

  private int rest;
  private int skips;

  /** Returns when the answer has come, or when it is better to sleep until it does. */
  @SuppressWarnings("ThreadPriorityCheck")
  public // Whoever is to answer may need this very core.
  void await(BooleanSupplier answered) {
    if (skips > 0) {
      skips--;
      return;
    }
    long began = System.nanoTime();
    while (!answered.getAsBoolean()) {
      if (System.nanoTime() - began > NANOS) {
        skips = rest;
        rest = Math.min(2 * rest + 1, LONGEST_REST);
        return;
      }
      Thread.yield();
    }
    rest = 0;
  }
}
