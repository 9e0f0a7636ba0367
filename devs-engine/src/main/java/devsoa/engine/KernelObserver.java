package devsoa.engine;

/**
 * Receives a kernel's outputs, transitions, structure changes and warnings. It is called on the
 * thread that runs the model concerned.
 */
public interface KernelObserver {
  /** Observes nothing. */
  KernelObserver NONE = new KernelObserver() {};

  /** Whether to call {@link #emitted}. The answer must not change during a run. */
  default boolean isTracing() {
    return false;
  }

  /** Whether to call {@link #transitioned}. Asked at every step. */
  default boolean isWatching() {
    return false;
  }

  default void emitted(Atomic sender, String port, Object value) {}

  /** A value from {@code sender} reached an output port of the root, which may be the sender. */
  default void emittedByRoot(Atomic sender, String port, Object value) {}

  default void transitioned(Atomic atomic) {}

  /** A change is about to be applied; the components that it names can still be found. */
  default void changing(TaggedChange change) {}

  /** A model has asked whether an activity is real. */
  default void activitySelected(String name) {}

  default void warn(String message) {}
}
