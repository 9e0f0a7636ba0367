package devsoa.protocol;

/**
 * Carries a {@link Failure} whose message is ready to be shown, up to where a request is answered.
 */
public final class FailureException extends RuntimeException {
  private final Failure.Blame blame;

  public FailureException(Failure.Blame blame, String message) {
    super(message);
    this.blame = blame;
  }

  public Failure failure() {
    return Failure.of(blame, String.valueOf(getMessage()));
  }
}
