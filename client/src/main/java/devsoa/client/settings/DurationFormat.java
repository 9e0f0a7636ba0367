package devsoa.client.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses and formats durations such as {@code 10ms}, {@code 0.5s}, {@code 2min}. */
public final class DurationFormat {

  private static final Pattern SYNTAX =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18}) ?(\\p{L}+)");
  private static final Map<String, Duration> UNITS =
      Map.of(
          "ns", Duration.ofNanos(1),
          "us", Duration.ofNanos(1000),
          "\u00b5s", Duration.ofNanos(1000),
          "ms", Duration.ofMillis(1),
          "s", Duration.ofSeconds(1),
          "min", Duration.ofMinutes(1),
          "h", Duration.ofHours(1));

  private DurationFormat() {}

  /**
   * Reads a number and its unit. A number without a unit is refused, unless it is 0.
   *
   * @throws IllegalArgumentException with a phrase that says what is wrong
   */
  public static Duration parse(String text) {
    if (text.strip().equals("0")) {
      return Duration.ZERO;
    }
    Matcher parts = SYNTAX.matcher(text.strip());
    Duration unit = parts.matches() ? UNITS.get(parts.group(2)) : null;
    if (unit == null) {
      throw ValueParsers.invalid(
          text, "a length of time; write a number and us, ms, s, min or h, as 10ms");
    }
    BigInteger nanos =
        new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit.toNanos())).toBigInteger();
    if (nanos.bitLength() > 62) {
      throw new IllegalArgumentException("'" + text + "' is too long a time");
    }
    return Duration.ofNanos(nanos.longValueExact());
  }

  /** The duration in seconds or milliseconds, which {@link #parse} reads back exactly. */
  public static String format(Duration duration) {
    boolean seconds = duration.toSeconds() > 0;
    BigDecimal amount = BigDecimal.valueOf(duration.toNanos(), seconds ? 9 : 6);
    return amount.stripTrailingZeros().toPlainString() + (seconds ? "s" : "ms");
  }
}
