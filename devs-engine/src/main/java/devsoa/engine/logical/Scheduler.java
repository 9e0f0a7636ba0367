package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.EventQueue;
import devsoa.engine.message.Tag;
import java.util.Arrays;

/**
 * Holds the local atomics in rank order, and finds the imminents of each step. Atomics that are due
 * at the next microstep bypass the priority queue.
 */
final class Scheduler {
  private final EventQueue queue = new EventQueue();
  private final HierarchicalBitSet dueNextMicrostep = new HierarchicalBitSet();
  private final HierarchicalBitSet active = new HierarchicalBitSet();
  private Atomic[] slots = new Atomic[16];
  private int[] taken = new int[16];
  private int used;
  private int vacant;

  /** Adds an atomic, whose rank must be higher than that of all registered atomics. */
  void register(Atomic atomic) {
    if (used == slots.length) {
      slots = Arrays.copyOf(slots, 2 * used);
      taken = new int[2 * used];
      dueNextMicrostep.reserve(2 * used);
      active.reserve(2 * used);
    }
    atomic.slot = used;
    slots[used++] = atomic;
  }

  @SuppressWarnings("NullAway") // A vacant slot is in neither set.
  void remove(Atomic atomic) {
    queue.remove(atomic);
    dueNextMicrostep.remove(atomic.slot);
    slots[atomic.slot] = null;
    if (++vacant > 64 && 2 * vacant > used) {
      compact();
    }
  }

  /** Schedules the next internal event of an atomic that has just made a transition. */
  void schedule(Atomic atomic) {
    if (atomic.nextMicrostep == 0) {
      queue.update(atomic);
    } else {
      queue.remove(atomic);
      dueNextMicrostep.add(atomic.slot);
    }
  }

  Tag next(Tag now) {
    return dueNextMicrostep.size() > 0 ? now.next() : queue.first();
  }

  /** Takes the imminents, to be read with {@link #taken}, and returns their number. */
  int takeImminents(Tag tag) {
    while (queue.hasDueAt(tag)) {
      dueNextMicrostep.add(queue.removeFirst().slot);
    }
    return dueNextMicrostep.drainTo(taken);
  }

  /** Marks an atomic for a transition in this step. */
  void activate(Atomic atomic) {
    active.add(atomic.slot);
  }

  /** Takes the imminents and receivers, to be read with {@link #taken}. */
  int takeActive() {
    return active.drainTo(taken);
  }

  Atomic taken(int index) {
    return slots[taken[index]];
  }

  /** Closes the gaps that removed atomics left, keeping the order. */
  private void compact() {
    Atomic[] wereDue = new Atomic[dueNextMicrostep.drainTo(taken)];
    Arrays.setAll(wereDue, this::taken);
    int kept = 0;
    for (int slot = 0; slot < used; slot++) {
      Atomic atomic = slots[slot];
      if (atomic != null) {
        atomic.slot = kept;
        slots[kept++] = atomic;
      }
    }
    Arrays.fill(slots, kept, used, null);
    used = kept;
    vacant = 0;
    for (Atomic atomic : wereDue) {
      dueNextMicrostep.add(atomic.slot);
    }
  }
}
