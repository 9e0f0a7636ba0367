package devsoa.client.output;

/** Keeps a warning to a few lines in the terminal and the window. The report has the whole text. */
public final class WarningShortener {
  private static final int MAX_LENGTH = 500;
  private static final String OMISSION = " [...] ";

  /** The end is kept because a warning ends with what to do. */
  private static final int END_LENGTH = 150;

  private WarningShortener() {}

  /** Joins the warning's lines, and leaves out the middle of a long warning. */
  public static String shorten(String warning) {
    String text = String.join(" ", warning.lines().map(String::strip).toList());
    if (text.codePointCount(0, text.length()) <= MAX_LENGTH) {
      return text;
    }
    int startLength = MAX_LENGTH - OMISSION.length() - END_LENGTH;
    return text.substring(0, text.offsetByCodePoints(0, startLength))
        + OMISSION
        + text.substring(text.offsetByCodePoints(text.length(), -END_LENGTH));
  }
}
