package devsoa.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the command or option that a mistyped word was meant to be. */
final class SpellingSuggester {

  private SpellingSuggester() {}

  /** The closest known word that is at most two edits away or starts with the typed word. */
  static Optional<String> nearest(String typed, Collection<String> known) {
    String word = typed.split("=", 2)[0];
    return known.stream()
        .filter(
            k ->
                (k.length() > 2 && editDistance(word, k) <= 2)
                    || (word.length() > 3 && k.startsWith(word)))
        .min(Comparator.comparingInt(k -> editDistance(word, k)));
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] next = new int[row.length];
      next[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = row[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        next[j] = Math.min(change, Math.min(row[j], next[j - 1]) + 1);
      }
      row = next;
    }
    return row[b.length()];
  }
}
