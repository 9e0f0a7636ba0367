package devsoa.client.settings;

import devsoa.wsdl.ServerAddress;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Parses the scalar values of settings. Each error quotes the text and says what is accepted. */
public final class ValueParsers {

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private ValueParsers() {}

  static String name(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("the name is empty");
    }
    return text.strip();
  }

  static Path path(String text) {
    try {
      return Path.of(name(text));
    } catch (InvalidPathException e) {
      throw invalid(text, "a possible name for a file");
    }
  }

  static Duration interval(String text) {
    Duration interval = DurationFormat.parse(text);
    if (interval.isZero()) {
      throw invalid(text, "a length of time above 0");
    }
    return interval;
  }

  static boolean trueOrFalse(String text) {
    return oneOf("true", "false").apply(text).equals("true");
  }

  static Function<String, String> oneOf(String... choices) {
    return text -> {
      String word = text.strip().toLowerCase(Locale.ROOT);
      if (!List.of(choices).contains(word)) {
        throw invalid(text, "one of " + String.join(", ", choices));
      }
      return word;
    };
  }

  /** Reads whole numbers in a range, also when written as {@code 1e6}. */
  public static Function<String, Long> wholeNumber(long min, long max) {
    String range =
        max < Long.MAX_VALUE
            ? " from " + min + " to " + max
            : min > Long.MIN_VALUE ? ", " + min + " or more" : "";
    return text -> {
      long value;
      try {
        value = new BigDecimal(text.strip()).longValueExact();
      } catch (NumberFormatException | ArithmeticException e) {
        throw invalid(text, "a whole number" + range);
      }
      if (value < min || value > max) {
        throw invalid(text, "a whole number" + range);
      }
      return value;
    };
  }

  /** Reads a model time. */
  public static double time(String text) {
    double value = number(text);
    if (value < 0) {
      throw invalid(text, "a time, 0 or later");
    }
    return Math.abs(value);
  }

  static double positive(String text) {
    double value = number(text);
    if (value <= 0) {
      throw invalid(text, "a number above 0");
    }
    return value;
  }

  private static double number(String text) {
    if (!isNumber(text.strip()) || Double.isInfinite(Double.parseDouble(text))) {
      throw invalid(text, "a number, such as 2.5");
    }
    return Double.parseDouble(text);
  }

  /** Whether this is a plain decimal number, with or without sign and exponent. */
  public static boolean isNumber(String text) {
    return text.length() < 400 && NUMBER.matcher(text).matches();
  }

  /** Checks an address, and returns it in the form that servers use. */
  static String server(String text) {
    return text.strip().equals(RunSettings.ALL_SERVERS)
        ? RunSettings.ALL_SERVERS
        : ServerAddress.parse(text).toString();
  }

  static IllegalArgumentException invalid(String text, String expected) {
    return new IllegalArgumentException("'" + text + "' is not " + expected);
  }
}
