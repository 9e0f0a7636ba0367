package devsoa.swing.rundata;

import devsoa.client.output.NumberRounding;
import devsoa.client.settings.ValueParsers;
import java.util.Locale;

/** Formats numbers and texts for display in the window. */
public final class DisplayFormat {
  private DisplayFormat() {}

  /** Formats a value at full precision, without a trailing ".0". */
  public static String exact(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "∞" : "-∞";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** Rounds to six significant digits, or to an integer if that is longer. NaN gives "". */
  public static String rounded(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    return Double.isInfinite(value)
        ? exact(value)
        : NumberRounding.toDigits(value, NumberRounding.USUAL_DIGITS);
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** As in "1 row" and "2,000 rows". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** As in "3 of 2,000 runs". */
  public static String countOf(long part, long total, String noun) {
    return count(part) + " of " + count(total, noun);
  }

  public static String position(double time, long iterations) {
    return "at time " + rounded(time) + " after " + count(iterations, "iteration");
  }

  public static String millis(double seconds) {
    return String.format(
        Locale.ROOT, Math.abs(seconds) < 0.1 ? "%.1f ms" : "%,.0f ms", seconds * 1e3);
  }

  /** Cuts a text to {@code maxLength} characters, of which the last is then an ellipsis. */
  public static String truncate(String text, int maxLength) {
    return text.length() <= maxLength ? text : text.substring(0, maxLength - 1) + "…";
  }

  /** Whether the text is how Java prints NaN or an infinity. */
  static boolean isNonFinite(String text) {
    return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
  }

  /** Parses a finite number, and returns NaN for any other text. */
  public static double parseNumber(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    if (first < '+' || first > '9' || !ValueParsers.isNumber(text)) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text);
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
