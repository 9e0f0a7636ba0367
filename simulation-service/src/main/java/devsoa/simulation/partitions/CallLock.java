package devsoa.simulation.partitions;

import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads call a partition one at a time. The lock is held from a request to its final reply,
 * which spans every {@link Reply.Working} and {@link Request.Await} between them.
 */
final class CallLock {
  private @Nullable Thread holder;

  /** Whether the holder has had {@link Reply.Working}, and has yet to ask again. */
  private boolean unfinished;

  private boolean abandoned;

  synchronized void acquire(Request request) {
    boolean await = request instanceof Request.Await;
    if (await && !unfinished) {
      throw new IllegalStateException("Await was sent when no reply was due.");
    }
    if (!await && unfinished && !abandoned && Thread.currentThread().equals(holder)) {
      throw new IllegalStateException("A request was sent before the last one was answered.");
    }
    try {
      while (!await && holder != null && !(abandoned && unfinished)) {
        wait();
      }
    } catch (InterruptedException e) {
      throw FarmException.interrupted();
    }
    holder = Thread.currentThread();
    unfinished = false;
  }

  /** Releases the lock, unless the reply is {@link Reply.Working}. Null stands for a failure. */
  synchronized void release(@Nullable Reply reply) {
    unfinished = reply instanceof Reply.Working;
    if (!unfinished) {
      holder = null;
    }
    notifyAll();
  }

  /** The partition has ended, so no thread need wait for a holder that may never ask again. */
  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }
}
