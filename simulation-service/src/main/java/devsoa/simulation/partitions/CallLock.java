package devsoa.simulation.partitions;

import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.DaemonThreads;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets threads call a share one at a time. A turn lasts from a request to its final reply. */
final class CallLock {
  private @Nullable Thread holder;

  /** Whether the holder has had {@link Reply.Working}, and has yet to ask again. */
  private boolean unfinished;

  private boolean over;

  Reply take(Request request, Function<Request, Reply> call) {
    begin(request instanceof Request.Await);
    Reply reply = null;
    try {
      reply = call.apply(request);
      return reply;
    } finally {
      finish(reply instanceof Reply.Working);
    }
  }

  /** The share is closed or lost, so nobody need wait for a turn that may never end. */
  synchronized void end() {
    over = true;
    notifyAll();
  }

  private synchronized void begin(boolean await) {
    if (await && !unfinished) {
      throw new IllegalStateException("Await was sent when no reply was due.");
    }
    if (!await && unfinished && !over && Thread.currentThread().equals(holder)) {
      throw new IllegalStateException("A request was sent before the last one was answered.");
    }
    try {
      while (!await && holder != null && !(over && unfinished)) {
        wait();
      }
    } catch (InterruptedException e) {
      throw DaemonThreads.interrupted();
    }
    holder = Thread.currentThread();
    unfinished = false;
  }

  private synchronized void finish(boolean working) {
    unfinished = working;
    if (!working) {
      holder = null;
    }
    notifyAll();
  }
}
