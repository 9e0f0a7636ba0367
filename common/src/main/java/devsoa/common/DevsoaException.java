package devsoa.common;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A failure whose message tells the user what happened, where, and what to do about it. */
public final class DevsoaException extends RuntimeException {

  /** The cause of the failure, which decides the exit code. */
  public enum Kind {
    /** The model failed or did not compile. */
    MODEL,
    /** The request was wrong: a missing file, an unknown name, a value out of range. */
    USAGE,
    /** A server was unreachable, refused the request or was lost. */
    FARM
  }

  private final Kind kind;

  public DevsoaException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public static DevsoaException usage(String message) {
    return new DevsoaException(Kind.USAGE, message, null);
  }

  public static DevsoaException usage(String message, Throwable cause) {
    return new DevsoaException(Kind.USAGE, message, cause);
  }

  public static DevsoaException farm(String message) {
    return new DevsoaException(Kind.FARM, message, null);
  }

  /**
   * A file that the user named could not be used.
   *
   * @param attempt completes "Cannot ...", as in "write the trace to"
   */
  public static DevsoaException file(String attempt, Path file, IOException cause) {
    return new DevsoaException(
        Kind.USAGE, "Cannot " + attempt + " " + file + ": " + reason(cause) + ".", cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason().toLowerCase(Locale.ROOT);
    }
    return requireNonNullElse(cause.getMessage(), cause.toString());
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
