package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.message.InputBag;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one step: a linked list for each receiver, in arrays that the next step reuses.
 *
 * <p>Imminents emit in rank order, so most bags need no sorting.
 */
final class InputBags {
  private String[] ports = new String[64];
  private Object[] values = new Object[64];
  private long[] ranks = new long[64];
  private int[] links = new int[64];
  private int size;

  void add(Atomic receiver, String port, Object value, long senderRank) {
    int entry = size++;
    if (entry == links.length) {
      grow();
    }
    ports[entry] = port;
    values[entry] = value;
    ranks[entry] = senderRank;
    if (receiver.inputCount++ == 0) {
      receiver.firstInput = entry;
    } else {
      links[receiver.lastInput] = entry;
    }
    receiver.lastInput = entry;
  }

  /** Sorts by sender's rank a bag that has remote, scheduled or external inputs. */
  void sort(Atomic receiver) {
    int count = receiver.inputCount;
    if (count < 2) {
      return;
    }
    Integer[] entries = new Integer[count];
    for (int i = 0, entry = receiver.firstInput; i < count; i++, entry = links[entry]) {
      entries[i] = entry;
    }
    Arrays.sort(entries, Comparator.comparingLong(entry -> ranks[entry]));
    receiver.firstInput = entries[0];
    for (int i = 1; i < count; i++) {
      links[entries[i - 1]] = entries[i];
    }
  }

  void clear() {
    Arrays.fill(values, 0, size, null);
    size = 0;
  }

  private void grow() {
    int capacity = 2 * links.length;
    ports = Arrays.copyOf(ports, capacity);
    values = Arrays.copyOf(values, capacity);
    ranks = Arrays.copyOf(ranks, capacity);
    links = Arrays.copyOf(links, capacity);
  }

  /** Iterates over one bag at a time. Each thread has its own cursor. */
  final class Cursor implements InputBag {
    private int count;
    private int left;
    private int entry;
    private int following;

    /** Removes the receiver's bag and returns a view of it, or null if the bag is empty. */
    @Nullable InputBag take(Atomic receiver) {
      if (receiver.inputCount == 0) {
        return null;
      }
      count = receiver.inputCount;
      left = count;
      following = receiver.firstInput;
      receiver.inputCount = 0;
      return this;
    }

    @Override
    public int size() {
      return count;
    }

    @Override
    public boolean next() {
      if (left == 0) {
        return false;
      }
      left--;
      entry = following;
      following = links[entry];
      return true;
    }

    @Override
    public String port() {
      return ports[entry];
    }

    @Override
    public Object value() {
      return values[entry];
    }
  }
}
