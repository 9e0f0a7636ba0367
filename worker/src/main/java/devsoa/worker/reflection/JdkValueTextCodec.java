package devsoa.worker.reflection;

import java.awt.Font;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Locale;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes as text the JDK values whose fields are specific to one JVM, and rebuilds them. */
public enum JdkValueTextCodec {
  CHARSET,
  CURRENCY,
  FILE,
  FONT,
  LOCALE,
  LOGGER,
  PATH,
  PATTERN;

  public static @Nullable JdkValueTextCodec of(Class<?> type) {
    if (!ClassLayout.isJdk(type)) {
      return null;
    }
    return switch (type.getName()) {
      case "java.awt.Font" -> FONT;
      case "java.io.File" -> FILE;
      case "java.util.Currency" -> CURRENCY;
      case "java.util.Locale" -> LOCALE;
      case "java.util.logging.Logger" -> LOGGER;
      case "java.util.regex.Pattern" -> PATTERN;
      case "sun.nio.fs.UnixPath", "sun.nio.fs.WindowsPath" -> PATH;
      default -> Charset.class.isAssignableFrom(type) ? CHARSET : null;
    };
  }

  /** False for a configured logger, a derived font or an ill-formed locale: the text loses data. */
  static boolean roundTrips(Object value) {
    JdkValueTextCodec codec = of(value.getClass());
    if (codec == FONT || codec == LOCALE) {
      return value.equals(codec.read(codec.write(value)));
    }
    return codec != LOGGER || isUnconfigured((Logger) value);
  }

  public String write(Object value) {
    return switch (this) {
      case CHARSET, CURRENCY, FILE, PATH -> value.toString();
      case FONT -> {
        Font font = (Font) value;
        yield font.getStyle() + " " + font.getSize() + " " + font.getName();
      }
      case LOCALE -> ((Locale) value).toLanguageTag();
      case LOGGER -> ((Logger) value).getName();
      case PATTERN -> givenFlags((Pattern) value) + " " + ((Pattern) value).pattern();
    };
  }

  public Object read(String text) {
    return switch (this) {
      case CHARSET -> Charset.forName(text);
      case CURRENCY -> Currency.getInstance(text);
      case FILE -> new File(text);
      case FONT -> {
        String[] parts = text.split(" ", 3);
        yield new Font(parts[2], Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
      }
      case LOCALE -> Locale.forLanguageTag(text);
      case LOGGER -> Logger.getLogger(text);
      case PATH -> Path.of(text);
      case PATTERN -> {
        String[] parts = text.split(" ", 2);
        yield Pattern.compile(parts[1], Integer.parseInt(parts[0]));
      }
    };
  }

  /** The flags given to compile. {@link Pattern#flags} also includes inline flags. */
  private static long givenFlags(Pattern pattern) {
    try {
      return new FieldAccessor(Pattern.class.getDeclaredField("flags")).bits(pattern);
    } catch (NoSuchFieldException e) {
      throw new LinkageError("This JVM has no Pattern.flags", e);
    }
  }

  private static boolean isUnconfigured(Logger logger) {
    return logger.getName() != null
        && logger.getLevel() == null
        && logger.getFilter() == null
        && logger.getHandlers().length == 0
        && logger.getUseParentHandlers();
  }
}
