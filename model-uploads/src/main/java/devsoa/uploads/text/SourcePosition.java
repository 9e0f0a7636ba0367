package devsoa.uploads.text;

/**
 * A position in a source, counted from 1.
 *
 * @param lineText the line, without control characters, and truncated if very long
 */
public record SourcePosition(int line, int column, String lineText) {
  private static final int MAX_LINE_LENGTH = 500;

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
    if (text.length() > MAX_LINE_LENGTH) {
      text = text.substring(0, MAX_LINE_LENGTH) + "...";
    }
    return new SourcePosition(line, at - lineStart + 1, PrintableText.of(text));
  }
}
