package devsoa.engine.logical;

import java.util.Arrays;

/**
 * A set of small integers that is drained in ascending order, in time proportional to its size and
 * not its range. It is a bit set with two levels of summary, and replaces sorting by rank.
 */
final class HierarchicalBitSet {
  private long[] bits = new long[1];
  private long[] words = new long[1];
  private long[] groups = new long[1];
  private int size;

  void reserve(int slots) {
    if (slots > bits.length << 6) {
      bits = Arrays.copyOf(bits, Math.max(2 * bits.length, (slots >> 6) + 1));
      words = Arrays.copyOf(words, (bits.length >> 6) + 1);
      groups = Arrays.copyOf(groups, (words.length >> 6) + 1);
    }
  }

  int size() {
    return size;
  }

  void add(int slot) {
    int word = slot >> 6;
    long before = bits[word];
    long after = before | 1L << slot;
    if (after != before) {
      bits[word] = after;
      size++;
      if (before == 0) {
        words[word >> 6] |= 1L << word;
        groups[word >> 12] |= 1L << (word >> 6);
      }
    }
  }

  /** A summary bit may stay set for an emptied word, which {@link #drainTo} tolerates. */
  void remove(int slot) {
    if ((bits[slot >> 6] & 1L << slot) != 0) {
      bits[slot >> 6] &= ~(1L << slot);
      size--;
    }
  }

  /** Empties the set into the array, in ascending order, and returns how many there were. */
  int drainTo(int[] slots) {
    int count = 0;
    for (int g = 0; g < groups.length; g++) {
      for (long group = groups[g]; group != 0; group &= group - 1) {
        int w = g << 6 | Long.numberOfTrailingZeros(group);
        for (long word = words[w]; word != 0; word &= word - 1) {
          count = drainWord(w << 6 | Long.numberOfTrailingZeros(word), slots, count);
        }
        words[w] = 0;
      }
      groups[g] = 0;
    }
    size = 0;
    return count;
  }

  private int drainWord(int word, int[] slots, int start) {
    int count = start;
    for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
      slots[count++] = word << 6 | Long.numberOfTrailingZeros(rest);
    }
    bits[word] = 0;
    return count;
  }
}
