package devsoa.swing.rundata;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Selects the trace rows whose component, port or value contains each word of a query, ignoring
 * case. The search is incremental, so that no call blocks the UI thread for long.
 */
public final class TraceFilter {
  static final int ROWS_PER_CALL = 100_000;

  private final TraceBuffer trace;
  private final List<String> words;
  private long[] matchingRows = new long[0];
  private int from;
  private int to;
  private long first;
  private long nextRow;

  public TraceFilter(TraceBuffer trace, String query) {
    this.trace = trace;
    this.words =
        Stream.of(query.toLowerCase(Locale.ROOT).split("\\s+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
  }

  /** Searches a bounded number of further rows, and removes matches that the trace dropped. */
  public void advance() {
    first = trace.first();
    if (words.isEmpty()) {
      nextRow = trace.end();
      return;
    }
    while (from < to && matchingRows[from] < first) {
      from++;
    }
    nextRow = Math.max(nextRow, first);
    for (long stop = Math.min(trace.end(), nextRow + ROWS_PER_CALL); nextRow < stop; nextRow++) {
      if (matches(nextRow)) {
        addMatch(nextRow);
      }
    }
  }

  private boolean matches(long row) {
    PlotSource source = trace.source(row);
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
    if (to == matchingRows.length) {
      matchingRows = Arrays.copyOfRange(matchingRows, from, to + (to - from) / 2 + 64);
      to -= from;
      from = 0;
    }
    matchingRows[to++] = row;
  }

  public boolean isUpToDate() {
    return nextRow == trace.end();
  }

  public boolean matchesAll() {
    return words.isEmpty();
  }

  public int size() {
    return words.isEmpty() ? (int) (nextRow - first) : to - from;
  }

  /** The row number of a match. The trace may have dropped that row since {@link #advance}. */
  public long row(int index) {
    return words.isEmpty() ? first + index : matchingRows[from + index];
  }
}
