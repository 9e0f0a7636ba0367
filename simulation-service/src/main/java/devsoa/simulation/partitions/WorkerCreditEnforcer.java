package devsoa.simulation.partitions;

import devsoa.protocol.Credit;
import devsoa.protocol.codec.DamagedFrameException;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Holds a worker to its {@link Credit}. A worker keeps to it by itself, but a model can write to
 * the worker's pipe, and must not be able to fill the server's heap that way. Thread-safe.
 */
final class WorkerCreditEnforcer {
  /** By destination, with the coordinator first. */
  private final AtomicLongArray outstanding;

  private final long limit;

  WorkerCreditEnforcer(int partitions, int maxFrameBytes) {
    outstanding = new AtomicLongArray(1 + partitions);
    // The last frame within the window, and a report of a failure, may each be of the largest size.
    limit = Credit.WINDOW_BYTES + 2 * Credit.cost(maxFrameBytes);
  }

  void charge(int destination, int length) throws DamagedFrameException {
    if (outstanding.addAndGet(destination - Credit.COORDINATOR, Credit.cost(length)) > limit) {
      throw new DamagedFrameException("A worker sent more than it had credit for");
    }
  }

  void grant(Credit credit) {
    outstanding.addAndGet(credit.partition() - Credit.COORDINATOR, -credit.bytes());
  }
}
