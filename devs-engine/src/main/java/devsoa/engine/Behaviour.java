package devsoa.engine;

import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/** The functions of a Parallel DEVS atomic model, called from one thread at a time. */
public interface Behaviour {
  /**
   * Gives the model its node and context. Called before {@link #initialize}, and again on the
   * server that an initialized model has moved to.
   */
  default void attach(Atomic self, ModelContext context) {}

  /** Sets the initial state. Called once. */
  void initialize();

  /** Time from the last transition to the next internal event. Asked once per transition. */
  double timeAdvance();

  /** Called exactly once per internal event, before its transition. */
  void output(OutputCollector outputs);

  void internal();

  void external(double elapsed, InputBag inputs);

  void confluent(double elapsed, InputBag inputs);

  /**
   * The upper end of a time advance stated as an interval, whose lower end is {@link #timeAdvance}.
   * Asked in real time only, where an event that happens later is a missed deadline.
   */
  default double latestTimeAdvance() {
    return Double.POSITIVE_INFINITY;
  }

  /** The priority and deadline of messages from an output port. Asked in real time only. */
  default PortPolicy policy(String outputPort) {
    return PortPolicy.NONE;
  }

  /** The name of the current state, for people who watch a run. */
  default String phase() {
    return "";
  }

  /** Called when the run ends or the model is removed. Stops the model's activities and drivers. */
  default void finish() {}
}
