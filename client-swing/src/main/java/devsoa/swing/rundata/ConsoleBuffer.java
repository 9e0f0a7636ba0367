package devsoa.swing.rundata;

import java.util.Arrays;

/** A ring buffer of the latest lines that a model printed. Very long lines are wrapped. */
public final class ConsoleBuffer {
  static final int MAX_LINES = 50_000;
  static final int MAX_LINE_LENGTH = 400;

  /** A line of output; {@code error} is true if the model wrote it to standard error. */
  public record Line(String text, boolean error) {}

  private final Line[] ring = new Line[MAX_LINES];
  private long count;
  private boolean lastLineOpen;
  private int longestLineLength;

  void print(String text, boolean error) {
    lastLineOpen = lastLineOpen && last().error() == error;
    StringBuilder line = new StringBuilder(lastLineOpen ? last().text() : "");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        store(line, error, false);
      } else if (c != '\r') {
        if (line.length() >= MAX_LINE_LENGTH && !Character.isLowSurrogate(c)) {
          store(line, error, false);
        }
        if (c == '\t') {
          line.append(" ".repeat(8 - line.length() % 8));
        } else {
          line.append(c);
        }
      }
    }
    if (!line.isEmpty()) {
      store(line, error, true);
    }
  }

  private void store(StringBuilder line, boolean error, boolean staysOpen) {
    count += lastLineOpen ? 0 : 1;
    ring[(int) ((count - 1) % MAX_LINES)] = new Line(line.toString(), error);
    longestLineLength = Math.max(longestLineLength, line.length());
    lastLineOpen = staysOpen;
    line.setLength(0);
  }

  /** Frees the text by replacing every line with an empty one. */
  void release() {
    Arrays.fill(ring, new Line("", false));
  }

  private Line last() {
    return get(size() - 1);
  }

  public int size() {
    return (int) Math.min(count, MAX_LINES);
  }

  /** The number of earlier lines that have been overwritten. */
  public long dropped() {
    return count - size();
  }

  public int longestLineLength() {
    return longestLineLength;
  }

  public Line get(int index) {
    return ring[(int) ((dropped() + index) % MAX_LINES)];
  }
}
