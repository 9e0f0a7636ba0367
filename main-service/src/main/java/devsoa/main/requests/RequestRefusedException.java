package devsoa.main.requests;

/** A request that is turned down. The message is written for the user. */
public final class RequestRefusedException extends RuntimeException {
  /** Why, which decides the fault's code. */
  public enum Reason {
    USAGE,
    NOT_FOUND,
    NOT_ALLOWED,
    LIMIT,
    MODEL,
    FARM
  }

  private final Reason reason;

  public RequestRefusedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** A request that cannot be right as it stands. */
  public static RequestRefusedException usage(String message) {
    return new RequestRefusedException(Reason.USAGE, message);
  }

  public Reason reason() {
    return reason;
  }
}
