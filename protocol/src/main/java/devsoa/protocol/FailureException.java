package devsoa.protocol;

/** Thrown inside a worker to answer a request with a {@link Failure} that is already worded. */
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
