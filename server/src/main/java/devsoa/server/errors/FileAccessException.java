package devsoa.server.errors;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;

/** A server's file or folder cannot be read or written. */
public final class FileAccessException extends ServerSetupException {

  private final String action;
  private final Path file;

  /** The action completes "Cannot ...", as in "lock the data folder". */
  public FileAccessException(String action, Path file, IOException cause) {
    super(Kind.USAGE, "Cannot " + action + " " + file + ": " + cause + ".", cause);
    this.action = action;
    this.file = file;
  }

  public String action() {
    return action;
  }

  public Path file() {
    return file;
  }

  public IOException ioCause() {
    return (IOException) requireNonNull(getCause());
  }
}
