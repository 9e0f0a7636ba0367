package devsoa.uploads;

import org.jspecify.annotations.Nullable;

/** A request that the store refuses or cannot serve. The message is written for the user. */
public final class UploadException extends RuntimeException {
  /** The cause, from which a caller chooses a fault code and an exit status. */
  public enum Reason {
    /** Wrong usage: a bad path, a damaged zip, an unknown encoding, no source file. */
    INVALID,
    /** One of the {@link UploadLimits} is exceeded. */
    LIMIT,
    /** This user has no such model on this server. */
    UNKNOWN_MODEL,
    /** The sources have errors. */
    COMPILE_FAILED,
    /** Wrong usage: there is no root, there are several, or the one named is unknown. */
    NO_ROOT,
    /** The server's disk failed or is full. */
    STORAGE
  }

  private final Reason reason;

  public UploadException(Reason reason, String message) {
    this(reason, message, null);
  }

  public UploadException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
