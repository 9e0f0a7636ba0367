package devsoa.engine;

/** A model did something that the formalism forbids. The message is shown to the user unchanged. */
public final class ModelContractException extends RuntimeException {
  public ModelContractException(String message) {
    super(message);
  }
}
