package devsoa.cli.terminal;

import devsoa.client.output.NumberRounding;
import devsoa.engine.AbbreviatedList;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Formats numbers, times and lists for the terminal. Files get the exact values instead. */
public final class TerminalFormat {

  private TerminalFormat() {}

  /** As in "1 server" and "1,200 iterations". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String modelTime(double modelTime) {
    return NumberRounding.toDigits(modelTime, 12);
  }

  public static String seconds(double seconds) {
    long whole = Math.round(seconds);
    if (Math.abs(seconds) < 1) {
      return NumberRounding.toDigits(Math.round(seconds * 1e6) / 1e3, 3) + " ms";
    } else if (whole < 100) {
      return NumberRounding.toDigits(seconds, 3) + " s";
    } else if (whole < 3600) {
      return whole / 60 + " min " + whole % 60 + " s";
    }
    return whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** As in "812 bytes" and "1.5 MiB". */
  public static String size(long bytes) {
    int power = Math.min(3, (63 - Long.numberOfLeadingZeros(bytes)) / 10);
    return power <= 0
        ? count(bytes, "byte")
        : String.format(
            Locale.ROOT, "%.1f %siB", bytes / Math.pow(1024, power), "KMG".charAt(power - 1));
  }

  /** The text as one argument of a command, in quotes if a shell needs them. */
  public static String shellWord(String text) {
    return text.matches("[\\p{L}\\p{N}_./:@%+=,-]+")
        ? text
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** In the local time zone. */
  public static String dateTime(Instant instant) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
        .format(instant.atZone(ZoneId.systemDefault()));
  }

  /** The first few names, and how many more there are. */
  public static String abbreviatedList(List<String> names) {
    return AbbreviatedList.ofNames(names, 5);
  }
}
