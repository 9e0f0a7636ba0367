package devsoa.swing.rundata;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The rows of a trace that hold every word of a query in their component, port or value, in any
 * case. It searches a slice at a time, so that no call takes long.
 */
public final class TraceFilter {
  static final int ROWS_PER_CALL = 100_000;

  private final TraceBuffer trace;
  private final List<String> words;
  private long[] found = new long[0];
  private int from;
  private int to;
  private long first;
  private long searched;

  public TraceFilter(TraceBuffer trace, String query) {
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
    for (long stop = Math.min(trace.end(), searched + ROWS_PER_CALL); searched < stop; searched++) {
      if (matches(searched)) {
        addMatch(searched);
      }
    }
  }

  private boolean matches(long row) {
    ValueSource source = trace.source(row);
    for (String word : words) {
      if (!contains(source.component(), word)
          && !contains(source.port(), word)
          && !contains(trace.value(row), word)) {
        return false;
      }
    }
    return true;
  }

  private static boolean contains(String text, String word) {
    return text.toLowerCase(Locale.ROOT).contains(word);
  }

  private void addMatch(long row) {
    if (to == found.length) {
      found = Arrays.copyOfRange(found, from, to + (to - from) / 2 + 64);
      to -= from;
      from = 0;
    }
    found[to++] = row;
  }

  public boolean isUpToDate() {
    return searched == trace.end();
  }

  public boolean matchesAll() {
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
