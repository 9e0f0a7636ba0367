package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.EventQueue;
import devsoa.engine.message.Tag;
import java.util.Arrays;

/**
 * This server's atomics in rank order, and when each is due in logical time. Those due at the very
 * next microstep bypass the priority queue.
 */
final class Scheduler {
  private final EventQueue later = new EventQueue();
  private final SlotSet due = new SlotSet();
  private final SlotSet active = new SlotSet();
  private Atomic[] slots = new Atomic[16];
  private int[] taken = new int[16];
  private int used;
  private int vacant;

  /** Enrols an atomic whose rank is above all the others'. */
  void enrol(Atomic atomic) {
    if (used == slots.length) {
      slots = Arrays.copyOf(slots, 2 * used);
      taken = new int[2 * used];
      due.reserve(2 * used);
      active.reserve(2 * used);
    }
    atomic.slot = used;
    slots[used++] = atomic;
  }

  @SuppressWarnings("NullAway") // A vacant slot is in neither set.
  void dismiss(Atomic atomic) {
    later.remove(atomic);
    due.remove(atomic.slot);
    slots[atomic.slot] = null;
    if (++vacant > 64 && 2 * vacant > used) {
      compact();
    }
  }

  /** Files an atomic that has just made a transition. */
  void schedule(Atomic atomic) {
    if (atomic.nextMicrostep == 0) {
      later.update(atomic);
    } else {
      later.remove(atomic);
      due.add(atomic.slot);
    }
  }

  Tag next(Tag now) {
    return due.size() > 0 ? now.next() : later.first();
  }

  /** Takes the imminents, to be read with {@link #taken}, and returns their number. */
  int takeImminents(Tag tag) {
    while (later.hasDueAt(tag)) {
      due.add(later.removeFirst().slot);
    }
    return due.drainTo(taken);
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
    Atomic[] wereDue = new Atomic[due.drainTo(taken)];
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
      due.add(atomic.slot);
    }
  }
}
