package devsoa.swing.record;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The rows of a trace that hold every word of a query in their component, port or value, in any
 * case. It searches a slice at a time, so that no call takes long.
 */
public final class TraceFilter {
  static final int SLICE = 100_000;

  private final History trace;
  private final List<String> words;
  private long[] found = new long[0];
  private int from;
  private int to;
  private long first;
  private long searched;

  public TraceFilter(History trace, String query) {
    this.trace = trace;
    this.words =
        Stream.of(query.toLowerCase(Locale.ROOT).split("\\s+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
  }

  /** Takes in another slice of rows, and forgets those that the trace has dropped. */
  public void advance() {
    first = trace.first();
    if (words.isEmpty()) {
      searched = trace.end();
      return;
    }
    while (from < to && found[from] < first) {
      from++;
    }
    searched = Math.max(searched, first);
    for (long stop = Math.min(trace.end(), searched + SLICE); searched < stop; searched++) {
      if (matches(searched)) {
        keep(searched);
      }
    }
  }

  private boolean matches(long row) {
    Source source = trace.source(row);
    for (String word : words) {
      if (!holds(source.component(), word)
          && !holds(source.port(), word)
          && !holds(trace.value(row), word)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(String text, String word) {
    return text.toLowerCase(Locale.ROOT).contains(word);
  }

  private void keep(long row) {
    if (to == found.length) {
      found = Arrays.copyOfRange(found, from, to + (to - from) / 2 + 64);
      to -= from;
      from = 0;
    }
    found[to++] = row;
  }

  public boolean isDone() {
    return searched == trace.end();
  }

  public boolean passesAll() {
    return words.isEmpty();
  }

  public int size() {
    return words.isEmpty() ? (int) (searched - first) : to - from;
  }

  /** A match's number in the trace, which may have dropped it since {@link #advance}. */
  public long row(int index) {
    return words.isEmpty() ? first + index : found[from + index];
  }
}
