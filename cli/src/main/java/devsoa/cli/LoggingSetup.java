package devsoa.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.slf4j.LoggerFactory;

/** Sets up logging. It must happen before anything asks for a logger. */
final class LoggingSetup {

  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private LoggingSetup() {}

  /**
   * A server logs to standard error. Other commands tell the user themselves, and log only when
   * {@code DEVSOA_LOG} names a level. Libraries never log below warnings, where they would show
   * request headers and so tokens.
   */
  static void configure(boolean server) {
    String level = requireNonNullElse(System.getenv("DEVSOA_LOG"), server ? "info" : "off");
    boolean quiet = level.equals("off") || level.equals("error");
    Map.of(
            "defaultLogLevel",
            quiet ? level : "warn",
            "log.devsoa",
            level,
            "log.org.apache.pekko",
            quiet ? level : "error",
            "showDateTime",
            "true",
            "dateTimeFormat",
            "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
            "showThreadName",
            "false",
            "showShortLogName",
            "true")
        .forEach((key, value) -> System.setProperty(PREFIX + key, value));
    System.setProperty("org.apache.cxf.Logger", "org.apache.cxf.common.logging.Slf4jLogger");
    // Left to several threads at once, this would print a notice of its own.
    LoggerFactory.getILoggerFactory();
  }
}
