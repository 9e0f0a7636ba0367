package devsoa.engine;

import devsoa.engine.message.Tag;

/** A model's function threw, or broke a rule of the formalism. The cause says which. */
public final class ModelFailure extends RuntimeException {
  private final transient Atomic atomic;
  private final ModelFunction function;
  private final transient Tag tag;

  public ModelFailure(Atomic atomic, ModelFunction function, Tag tag, Throwable cause) {
    super(null, cause, false, false);
    this.atomic = atomic;
    this.function = function;
    this.tag = tag;
  }

  public Atomic atomic() {
    return atomic;
  }

  public ModelFunction function() {
    return function;
  }

  public Tag tag() {
    return tag;
  }

  /** The start of the message, which names the component, the function and the time. */
  public String messagePrefix() {
    return atomic.path() + " failed in " + function.label() + " at time " + tag.time() + ": ";
  }

  @Override
  public String getMessage() {
    Throwable cause = getCause();
    return messagePrefix() + (cause instanceof ModelContractException ? cause.getMessage() : cause);
  }
}
