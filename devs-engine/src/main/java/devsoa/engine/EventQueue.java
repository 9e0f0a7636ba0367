package devsoa.engine;

import devsoa.engine.message.Tag;
import java.util.Arrays;

/** An indexed binary heap of atomics, ordered by the tag of their next internal event. */
public final class EventQueue {
  private Atomic[] atomics = new Atomic[16];
  private double[] times = new double[16];
  private int[] microsteps = new int[16];
  private int size;

  public Tag first() {
    return size == 0 ? Tag.NEVER : new Tag(times[0], microsteps[0]);
  }

  public boolean hasDueAt(Tag tag) {
    return size > 0 && times[0] == tag.time() && microsteps[0] == tag.microstep();
  }

  public Atomic removeFirst() {
    Atomic first = atomics[0];
    remove(first);
    return first;
  }

  /** Inserts or moves an atomic according to its next tag. A passive atomic is removed. */
  public void update(Atomic atomic) {
    if (atomic.nextTime == Double.POSITIVE_INFINITY) {
      remove(atomic);
      return;
    }
    int index = atomic.queueIndex;
    if (index < 0) {
      if (size == atomics.length) {
        atomics = Arrays.copyOf(atomics, 2 * size);
        times = Arrays.copyOf(times, 2 * size);
        microsteps = Arrays.copyOf(microsteps, 2 * size);
      }
      index = size++;
    }
    sift(index, atomic, atomic.nextTime, atomic.nextMicrostep);
  }

  @SuppressWarnings("NullAway") // Places past the size are empty.
  public void remove(Atomic atomic) {
    int index = atomic.queueIndex;
    if (index < 0) {
      return;
    }
    atomic.queueIndex = -1;
    int last = --size;
    if (index != last) {
      sift(index, atomics[last], times[last], microsteps[last]);
    }
    atomics[last] = null;
  }

  /** Moves a hole up or down until the entry fits in it. */
  private void sift(int hole, Atomic atomic, double time, int microstep) {
    int at = hole;
    while (at > 0 && before(time, microstep, times[(at - 1) / 2], microsteps[(at - 1) / 2])) {
      at = moveIntoHole(at, (at - 1) / 2);
    }
    if (at == hole) {
      for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
        int right = child + 1;
        if (right < size
            && before(times[right], microsteps[right], times[child], microsteps[child])) {
          child = right;
        }
        if (!before(times[child], microsteps[child], time, microstep)) {
          break;
        }
        at = moveIntoHole(at, child);
      }
    }
    put(at, atomic, time, microstep);
  }

  private int moveIntoHole(int hole, int from) {
    put(hole, atomics[from], times[from], microsteps[from]);
    return from;
  }

  private void put(int index, Atomic atomic, double time, int microstep) {
    atomics[index] = atomic;
    times[index] = time;
    microsteps[index] = microstep;
    atomic.queueIndex = index;
  }

  private static boolean before(double time, int microstep, double otherTime, int otherMicrostep) {
    return time < otherTime || (time == otherTime && microstep < otherMicrostep);
  }
}
