package devsoa.engine;

/** A model did something that the formalism forbids. The message is shown to its author as is. */
public final class BrokenRule extends RuntimeException {
  public BrokenRule(String message) {
    super(message);
  }
}
