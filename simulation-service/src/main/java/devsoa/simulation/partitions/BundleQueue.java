package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The bundles that wait for one link. Higher priorities go first, and each priority keeps its
 * order. A bundle of progress notes replaces any that is still waiting, and waits for one bundle of
 * messages at most. The worker's credit bounds the queue. Not thread-safe.
 */
final class BundleQueue {
  private final NavigableMap<Integer, Deque<PushFrame.OutgoingBundle>> byPriority = new TreeMap<>();
  private PushFrame.@Nullable OutgoingBundle notes;
  private boolean notesWentLast;

  void add(PushFrame.OutgoingBundle bundle) {
    if (bundle.notesOnly()) {
      notes = bundle;
    } else {
      byPriority.computeIfAbsent(bundle.priority(), priority -> new ArrayDeque<>()).add(bundle);
    }
  }

  boolean isEmpty() {
    return notes == null && byPriority.isEmpty();
  }

  PushFrame.OutgoingBundle remove() {
    PushFrame.OutgoingBundle next = notes;
    notesWentLast = next != null && (byPriority.isEmpty() || !notesWentLast);
    if (next != null && notesWentLast) {
      notes = null;
      return next;
    }
    Deque<PushFrame.OutgoingBundle> mostUrgent = byPriority.lastEntry().getValue();
    next = mostUrgent.remove();
    if (mostUrgent.isEmpty()) {
      byPriority.pollLastEntry();
    }
    return next;
  }
}
