package devsoa.simulation.partitions;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The encoded bundles that wait for one link. Higher priorities go first, and each priority keeps
 * its order. A bundle of progress notes replaces any that is still waiting, and waits for one
 * bundle of messages at most. The worker's credit bounds the queue. Not thread-safe.
 */
final class BundleQueue {
  private final NavigableMap<Integer, Deque<byte[]>> byPriority = new TreeMap<>();
  private byte @Nullable [] notes;
  private boolean notesWentLast;

  void add(int priority, byte[] bundle) {
    byPriority.computeIfAbsent(priority, key -> new ArrayDeque<>()).add(bundle);
  }

  void replaceNotes(byte[] bundle) {
    notes = bundle;
  }

  boolean isEmpty() {
    return notes == null && byPriority.isEmpty();
  }

  byte[] remove() {
    byte[] next = notes;
    notesWentLast = next != null && (byPriority.isEmpty() || !notesWentLast);
    if (next != null && notesWentLast) {
      notes = null;
      return next;
    }
    Deque<byte[]> mostUrgent = byPriority.lastEntry().getValue();
    next = mostUrgent.remove();
    if (mostUrgent.isEmpty()) {
      byPriority.pollLastEntry();
    }
    return next;
  }
}
