package devsoa.uploads.text;

/** Makes a user's text safe to show in a message. */
public final class PrintableText {
  private PrintableText() {}

  /** Replaces the characters that XML or a terminal cannot carry. */
  public static String of(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\t]]", "\uFFFD");
  }

  /** The printable text, cut after {@code maxLength} characters and then marked with dots. */
  public static String truncated(String text, int maxLength) {
    return of(text.length() > maxLength ? text.substring(0, maxLength) + "..." : text);
  }

  /** The printable text in double quotes, truncated to 200 characters. */
  public static String quoted(String text) {
    return '"' + truncated(text, 200) + '"';
  }
}
