package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What waits to go over one real-time link. Higher priorities go first, and each keeps its order. A
 * progress note replaces one that has not gone yet. When the queue is full the worker is held up.
 */
final class BundleQueue {
  private static final int OVERHEAD = 32;

  /** What one call carries; the note is delivered last. */
  @SuppressWarnings("ArrayRecordComponent")
  record Batch(List<byte[]> messages, byte @Nullable [] note) {
    long bytes() {
      return messages.stream().mapToLong(message -> message.length).sum();
    }
  }

  private final Capacity capacity;
  private final long batchSize;
  private final NavigableMap<Integer, Deque<byte[]>> byPriority = new TreeMap<>();
  private byte @Nullable [] note;
  private long weight;
  private boolean closed;

  /** Both sizes are in bytes. A message that is larger than either still passes, alone. */
  BundleQueue(Capacity capacity, long batchSize) {
    this.capacity = capacity;
    this.batchSize = batchSize;
  }

  synchronized void put(PushFrame.OutgoingBundle outgoing) throws InterruptedException {
    byte[] payload = outgoing.payload().array();
    if (outgoing.note()) {
      note = payload;
    } else {
      while (capacity.isReachedBy(weight) && !closed) {
        wait(Capacity.RECHECK_MILLIS);
      }
      if (closed) {
        return;
      }
      byPriority.computeIfAbsent(outgoing.priority(), p -> new ArrayDeque<>()).add(payload);
      weight += payload.length + OVERHEAD;
    }
    notifyAll();
  }

  /** Waits for something to send; null once the queue is closed. */
  synchronized @Nullable Batch take() throws InterruptedException {
    while (byPriority.isEmpty() && note == null && !closed) {
      wait();
    }
    if (closed) {
      return null;
    }
    List<byte[]> messages = new ArrayList<>();
    long size = 0;
    while (!byPriority.isEmpty()) {
      Deque<byte[]> urgent = byPriority.lastEntry().getValue();
      int next = urgent.element().length + OVERHEAD;
      if (size + next > batchSize && size > 0) {
        break;
      }
      size += next;
      messages.add(urgent.remove());
      if (urgent.isEmpty()) {
        byPriority.pollLastEntry();
      }
    }
    weight -= size;
    Batch batch = new Batch(messages, note);
    note = null;
    notifyAll();
    return batch;
  }

  synchronized void close() {
    closed = true;
    byPriority.clear();
    notifyAll();
  }
}
