package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Frames that wait for the coordinator to take them. The queue can be ended with a failure. */
final class FrameQueue<T> {
  private final Deque<T> frames = new ArrayDeque<>();
  private @Nullable FarmException end;
  private volatile boolean ready;

  synchronized void add(T frame) {
    if (end == null) {
      frames.add(frame);
      signal();
    }
  }

  /** No more frames will come. Of several reasons, the first is kept. */
  synchronized void end(FarmException reason) {
    if (end == null) {
      end = reason;
      signal();
    }
  }

  /** Whether {@link #take} would return or throw at once. This takes no lock. */
  boolean isReady() {
    return ready;
  }

  synchronized boolean isEmpty() {
    return frames.isEmpty();
  }

  /** Waits for the next frame. Throws the reason for the end once all frames have been taken. */
  T take() {
    return Objects.requireNonNull(poll(Long.MAX_VALUE));
  }

  /** As {@link #take}, but returns null if no frame comes in time. */
  synchronized @Nullable T poll(long waitNanos) {
    T frame = next(waitNanos);
    if (frame == null && end != null) {
      throw end;
    }
    return frame;
  }

  /** Waits for the next frame and discards it, or waits for the end. */
  synchronized void awaitFrameOrEnd() {
    next(Long.MAX_VALUE);
  }

  private @Nullable T next(long waitNanos) {
    long began = System.nanoTime();
    try {
      for (long left = waitNanos; !ready && left > 0; ) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
        left = waitNanos - (System.nanoTime() - began);
      }
    } catch (InterruptedException e) {
      throw FarmException.interrupted();
    }
    T frame = frames.poll();
    ready = !frames.isEmpty() || end != null;
    return frame;
  }

  private void signal() {
    ready = true;
    notifyAll();
  }
}
