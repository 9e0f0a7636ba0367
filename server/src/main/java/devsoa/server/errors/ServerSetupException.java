package devsoa.server.errors;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A server, or one of its files, cannot be set up. The message is written for the operator. */
public class ServerSetupException extends RuntimeException {

  /** What is at fault. It decides the command's exit status. */
  public enum Kind {
    /** A setting or a file that the operator gave. */
    USAGE,
    /** The machine or another server, as when the port is taken. */
    FARM
  }

  private final Kind kind;

  public ServerSetupException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public static ServerSetupException usage(String message) {
    return new ServerSetupException(Kind.USAGE, message, null);
  }

  public static ServerSetupException usage(String message, Throwable cause) {
    return new ServerSetupException(Kind.USAGE, message, cause);
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
