package devsoa.client.settings;

import devsoa.wsdl.ServerAddress;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the plain values of settings. Each refusal quotes the text and says what would do. */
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

  static boolean truth(String text) {
    return oneOf("true", "false").apply(text).equals("true");
  }

  static Function<String, String> oneOf(String... choices) {
    return text -> {
      String word = text.strip().toLowerCase(Locale.ROOT);
      if (!List.of(choices).contains(word)) {
        throw refusal(text, "one of " + String.join(", ", choices));
      }
      return word;
    };
  }

  /** Reads whole numbers in a range, also when written as {@code 1e6}. */
  public static Function<String, Long> wholeNumber(long least, long most) {
    String range =
        most < Long.MAX_VALUE
            ? " from " + least + " to " + most
            : least > Long.MIN_VALUE ? ", " + least + " or more" : "";
    return text -> {
      long value;
      try {
        value = new BigDecimal(text.strip()).longValueExact();
      } catch (NumberFormatException | ArithmeticException e) {
        throw refusal(text, "a whole number" + range);
      }
      if (value < least || value > most) {
        throw refusal(text, "a whole number" + range);
      }
      return value;
    };
  }

  /** Reads a model time. */
  public static double time(String text) {
    double value = number(text);
    if (value < 0) {
      throw refusal(text, "a time, 0 or later");
    }
    return Math.abs(value);
  }

  static double positive(String text) {
    double value = number(text);
    if (value <= 0) {
      throw refusal(text, "a number above 0");
    }
    return value;
  }

  private static double number(String text) {
    if (!isNumber(text.strip()) || Double.isInfinite(Double.parseDouble(text))) {
      throw refusal(text, "a number, such as 2.5");
    }
    return Double.parseDouble(text);
  }

  /** Whether this is a plain decimal number, with or without sign and exponent. */
  public static boolean isNumber(String text) {
    return text.length() < 400 && NUMBER.matcher(text).matches();
  }

  /** Checks an address, and spells it as servers do. */
  static String server(String text) {
    return text.strip().equals(RunSettings.ALL_SERVERS)
        ? RunSettings.ALL_SERVERS
        : ServerAddress.parse(text).toString();
  }

  static IllegalArgumentException refusal(String text, String wanted) {
    return new IllegalArgumentException("'" + text + "' is not " + wanted);
  }
}
