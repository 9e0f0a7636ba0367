package devsoa.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.output.WarningShortener;
import devsoa.common.DevsoaException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A command's three streams, in UTF-8. Results go to standard output and everything else to
 * standard error. On a terminal there is also a progress line, which is erased before other text is
 * written.
 */
public final class Terminal {

  private static final String ERASE_LINE = "\r\033[K";
  private static final int WIDTH = 79;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean outIsTty;
  private final boolean errIsTty;
  private boolean progressShown;
  private boolean midLine;

  public Terminal(
      InputStream in, OutputStream out, OutputStream err, boolean outIsTty, boolean errIsTty) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsTty = outIsTty;
    this.errIsTty = errIsTty;
  }

  public static Terminal ofThisProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isTty(1),
        isTty(2) && !"dumb".equals(System.getenv("TERM")));
  }

  /**
   * Whether a stream is a terminal. Outside Linux, Java tells only whether input and output both
   * are.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTty(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null && System.getenv("TERM") != null;
    }
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return out;
  }

  public OutputStream err() {
    return err;
  }

  public boolean outIsTty() {
    return outIsTty;
  }

  /** Writes to standard output exactly this text. */
  public synchronized void print(String text) {
    if (outIsTty) {
      prepareToWrite(text);
    }
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw DevsoaException.usage("Cannot write to standard output: " + e.getMessage() + ".", e);
    }
  }

  /** Writes to standard error exactly this text. */
  public synchronized void printError(String text) {
    prepareToWrite(text);
    err.print(text);
  }

  /**
   * Writes a line to standard error, without control characters, which a model's names may contain.
   */
  public synchronized void info(String message) {
    printError((midLine ? "\n" : "") + withoutControlCharacters(message) + "\n");
  }

  public void warn(String message) {
    info("warning: " + WarningShortener.shorten(message));
  }

  public void error(String message) {
    info("error: " + message);
  }

  public boolean showsProgress() {
    return errIsTty;
  }

  /** Replaces the progress line, unless the model's output has stopped in the middle of a line. */
  public synchronized void progress(String line) {
    if (errIsTty && !midLine) {
      String text = withoutControlCharacters(line);
      err.print(ERASE_LINE + (text.length() > WIDTH ? text.substring(0, WIDTH - 3) + "..." : text));
      progressShown = true;
    }
  }

  public synchronized void eraseProgress() {
    if (progressShown) {
      err.print(ERASE_LINE);
      progressShown = false;
    }
  }

  private void prepareToWrite(String text) {
    if (!text.isEmpty()) {
      eraseProgress();
      midLine = !text.endsWith("\n");
    }
  }

  static String withoutControlCharacters(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
  }
}
