package devsoa.engine;

import devsoa.engine.message.Tag;

/** A model's function threw, or broke a rule of the formalism. The cause says which. */
public final class ModelFailure extends RuntimeException {
  private final transient Atomic atomic;
  private final ModelFunction call;
  private final transient Tag tag;

  public ModelFailure(Atomic atomic, ModelFunction call, Tag tag, Throwable cause) {
    super(null, cause, false, false);
    this.atomic = atomic;
    this.call = call;
    this.tag = tag;
  }

  public Atomic atomic() {
    return atomic;
  }

  public ModelFunction call() {
    return call;
  }

  public Tag tag() {
    return tag;
  }

  /** Who failed, in what and when: the message up to its reason. */
  public String lead() {
    return atomic.path() + " failed in " + call.label() + " at time " + tag.time() + ": ";
  }

  @Override
  public String getMessage() {
    Throwable cause = getCause();
    return lead() + (cause instanceof ModelContractException ? cause.getMessage() : cause);
  }
}
