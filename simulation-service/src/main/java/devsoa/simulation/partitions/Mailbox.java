package devsoa.simulation.partitions;

import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Frames from a worker, waiting for its coordinator. When it is full the worker is held up. A frame
 * stays until the reader says that it has it, so a reader whose connection broke can ask again.
 */
public final class Mailbox<T> {
  static final int CAPACITY = 4 << 20;

  private static final int BATCH = 1 << 20;

  /** What a frame costs beyond its bytes, so that countless small ones fill the box too. */
  private static final int OVERHEAD = 256;

  /** A frame in both forms: decoded for a coordinator here, encoded for one elsewhere. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Letter<T>(T frame, byte[] encoded) {
    int weight() {
      return encoded.length + OVERHEAD;
    }
  }

  private final Deque<Letter<T>> letters = new ArrayDeque<>();
  private final Capacity capacity;
  private volatile long received;
  private long forgotten;
  private long weight;
  private @Nullable FarmException end;

  Mailbox(Capacity capacity) {
    this.capacity = capacity;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // It holds the lock.
  synchronized void put(T frame, byte[] encoded) {
    try {
      while (capacity.isReachedBy(weight) && end == null) {
        wait(Capacity.RECHECK_MILLIS);
      }
    } catch (InterruptedException e) {
      throw DaemonThreads.interrupted();
    }
    if (end == null) {
      Letter<T> letter = new Letter<>(frame, encoded);
      letters.add(letter);
      received++;
      weight += letter.weight();
      notifyAll();
    }
  }

  /** Whether more than that many frames have ever come. */
  boolean hasMoreThan(long count) {
    return received > count;
  }

  /**
   * Forgets the first {@code taken} frames of all time, and gives some that follow; none if none
   * comes in time.
   *
   * @throws FarmException once the box has ended and all that was in it has been taken
   */
  synchronized List<Letter<T>> after(long taken, Duration wait) {
    if (forgotten < taken) {
      notifyAll();
    }
    while (forgotten < taken && !letters.isEmpty()) {
      weight -= letters.remove().weight();
      forgotten++;
    }
    long deadline = System.nanoTime() + wait.toNanos();
    try {
      for (long left = wait.toNanos(); letters.isEmpty() && end == null && left > 0; ) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
        left = deadline - System.nanoTime();
      }
    } catch (InterruptedException e) {
      throw DaemonThreads.interrupted();
    }
    if (letters.isEmpty() && end != null) {
      throw end;
    }
    List<Letter<T>> batch = new ArrayList<>();
    long size = 0;
    for (Letter<T> letter : letters) {
      size += letter.weight();
      if (size > BATCH && !batch.isEmpty()) {
        break;
      }
      batch.add(letter);
    }
    return batch;
  }

  /** Nothing more will come, for that reason. The first reason stands. */
  synchronized void end(FarmException reason) {
    if (end == null) {
      end = reason;
    }
    notifyAll();
  }
}
