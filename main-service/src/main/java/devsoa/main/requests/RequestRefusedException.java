package devsoa.main.requests;

/** Thrown when a request is refused. The message is written for the user. */
public final class RequestRefusedException extends RuntimeException {
  /** The reason for the refusal, which decides the SOAP fault's code. */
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

  /** A refusal of an invalid request. */
  public static RequestRefusedException usage(String message) {
    return new RequestRefusedException(Reason.USAGE, message);
  }

  /** A refusal for which a server is to blame. */
  public static RequestRefusedException farm(String message) {
    return new RequestRefusedException(Reason.FARM, message);
  }

  public Reason reason() {
    return reason;
  }
}
