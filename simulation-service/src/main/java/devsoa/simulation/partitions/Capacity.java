package devsoa.simulation.partitions;

import java.util.function.BooleanSupplier;

/**
 * How much of a worker's output may wait in one place before the worker is held up.
 *
 * <p>Replies share the worker's pipe with its reports and messages. Whoever would take those away
 * may be waiting for a reply that is behind them, so the room is larger while one is owed.
 */
record Capacity(long bytes, BooleanSupplier replyIsOwed) {
  /** How often one that is held up looks whether a reply has become owed. */
  static final long RECHECK_MILLIS = 20;

  private static final int STRETCH = 8;

  static Capacity fixed(long bytes) {
    return new Capacity(bytes, () -> false);
  }

  boolean isReachedBy(long weight) {
    return weight >= bytes && (weight >= STRETCH * bytes || !replyIsOwed.getAsBoolean());
  }
}
