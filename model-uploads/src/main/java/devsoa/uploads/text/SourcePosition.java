package devsoa.uploads.text;

/**
 * A place in a source, counted from 1.
 *
 * @param lineText the line, fit to print: without control characters, and cut if it is very long
 */
public record SourcePosition(int line, int column, String lineText) {
  private static final int LONGEST_LINE = 500;

  public static SourcePosition of(String source, int offset) {
    int at = Math.max(0, Math.min(offset, source.length()));
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < at; i++) {
      if (JavaTokens.isLineEnd(source.charAt(i)) && !source.startsWith("\r\n", i)) {
        line++;
        lineStart = i + 1;
      }
    }
    String text = source.substring(lineStart, JavaTokens.lineEnd(source, lineStart));
    if (text.length() > LONGEST_LINE) {
      text = text.substring(0, LONGEST_LINE) + "...";
    }
    return new SourcePosition(line, at - lineStart + 1, printable(text));
  }

  /** Replaces what neither XML nor a terminal can carry. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\t]]", "\uFFFD");
  }
}
