package devsoa.cli.flags;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.settings.DurationFormat;
import devsoa.client.settings.ValueParsers;
import devsoa.wsdl.ServerAddress;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses a flag's value. The parser's {@link IllegalArgumentException} is shown to the user. */
public class FlagConverter<T> implements ITypeConverter<T> {

  private final Function<String, T> parser;

  public FlagConverter(Function<String, T> parser) {
    this.parser = parser;
  }

  @Override
  public T convert(String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  /** A whole number from 1. */
  public static final class Count extends FlagConverter<Integer> {
    public Count() {
      super(ValueParsers.wholeNumber(1, Integer.MAX_VALUE).andThen(Long::intValue));
    }
  }

  /** A port to listen on; 0 takes a free one. */
  public static final class Port extends FlagConverter<Integer> {
    public Port() {
      super(ValueParsers.wholeNumber(0, 65535).andThen(Long::intValue));
    }
  }

  /** A server's address. */
  public static final class Address extends FlagConverter<ServerAddress> {
    public Address() {
      super(ServerAddress::parse);
    }
  }

  /** A length of time above zero. */
  public static final class Time extends FlagConverter<Duration> {
    public Time() {
      super(Time::parse);
    }

    private static Duration parse(String text) {
      Duration time = DurationFormat.parse(text);
      if (time.toMillis() < 1) {
        throw new IllegalArgumentException("'" + text + "' is under a millisecond");
      }
      return time;
    }
  }

  /** A number of bytes, such as 512M or 2GiB. Every unit is a power of 1024, as for the JVM. */
  public static final class Size extends FlagConverter<Long> {
    private static final Pattern FORM =
        Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,6})?) ?(?:([kmgt])i?)?b?");

    public Size() {
      super(Size::parse);
    }

    private static long parse(String text) {
      Matcher form = FORM.matcher(text.strip());
      if (form.matches()) {
        String unit = requireNonNullElse(form.group(2), "b").toLowerCase(Locale.ROOT);
        double bytes = Double.parseDouble(form.group(1)) * (1L << (10 * "bkmgt".indexOf(unit)));
        if (bytes >= 1 && bytes < 1e18) {
          return (long) bytes;
        }
      }
      throw new IllegalArgumentException("'" + text + "' is not a size, such as 64K, 512M or 2G");
    }
  }
}
