package devsoa.engine;

/** The one listener to a run. It is called on the thread of the model concerned. */
public interface KernelObserver {
  /** Observes nothing. */
  KernelObserver NONE = new KernelObserver() {};

  /** Whether {@link #emitted} is wanted. Asked once. */
  default boolean traces() {
    return false;
  }

  /** Whether {@link #transitioned} is wanted. Asked at every step. */
  default boolean watches() {
    return false;
  }

  default void emitted(Atomic sender, String port, Object value) {}

  /** A value from {@code sender} reached an output port of the root, which may be the sender. */
  default void emittedByRoot(Atomic sender, String port, Object value) {}

  default void transitioned(Atomic atomic) {}

  /** A change is about to be applied; the components that it names can still be found. */
  default void changing(TaggedChange change) {}

  /** A model has asked whether an activity is real. */
  default void choseActivity(String name) {}

  default void warn(String message) {}
}
