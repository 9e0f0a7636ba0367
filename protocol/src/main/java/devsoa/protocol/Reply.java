package devsoa.protocol;

import devsoa.engine.message.Tag;
import java.util.List;
import java.util.Optional;

/** A worker's answer to a {@link Request}. */
public sealed interface Reply extends Frame {
  /** The events since the last reply. */
  default List<Event> events() {
    return List.of();
  }

  record Done() implements Reply {}

  /** The request is done, and caused these events. */
  record DoneWithEvents(List<Event> events) implements Reply {}

  /**
   * The request is still being handled: the caller asks again with {@link Request.Await}.
   *
   * @param runningFunction the component and function, if known, such as "gpt/proc in deltext at
   *     time 5.0"
   * @param reached a position in the step being made, or {@link EventStamp#SETUP} if unknown.
   *     Neither the worker nor the receivers of its pending messages will add an earlier event.
   */
  record Working(String runningFunction, EventStamp reached, List<Event> events) implements Reply {}

  /** After this a worker takes only {@link Request.Finish}, unless usage was to blame. */
  record Failed(Failure failure, List<Event> events) implements Reply {}

  /**
   * The root is built and placed.
   *
   * @param rootName the name of the root model
   * @param coupledTestInputs the coupled models' test inputs; empty if the run has one partition
   * @param components how many there are, at every level
   */
  record Built(
      String rootName,
      List<PlacedComponent> placement,
      List<EncodedTestInput> coupledTestInputs,
      long components,
      SideEffectSummary sideEffects,
      List<Event> events)
      implements Reply {}

  record Chunk(OpaqueBytes bytes, boolean last) implements Reply {}

  /** A snapshot cannot be taken or loaded. The reason is a clause for the user. */
  record NoSnapshot(String reason) implements Reply {}

  record Described(Structure structure) implements Reply {}

  /**
   * A partition's progress in logical time.
   *
   * @param now the tag of its latest step, which is also that of the messages and changes
   * @param next the tag of its next step if nothing reaches it
   * @param iteration the number of iterations in the whole run, as far as this partition knows
   * @param looping the components that are active close to the limit on iterations at one instant
   */
  record Stepped(
      Tag now,
      Tag next,
      long iteration,
      List<EncodedMessage> messages,
      List<EncodedStructureChange> changes,
      List<String> looping,
      List<Event> events)
      implements Reply {}

  /** The worker's monotonic clock, in nanoseconds, before any correction. */
  record Clock(long nanos) implements Reply {}

  /**
   * The run is over.
   *
   * @param reusable whether the model left nothing behind, so that the worker may be opened again
   * @param activities the names by which its models chose activities
   * @param restoredFiles the files from a snapshot that the model has not changed since
   * @param lastEvents those that follow the worker's last reply or report
   */
  record Finished(
      boolean reusable,
      List<LastNumber> lastNumbers,
      List<String> activities,
      List<String> restoredFiles,
      Optional<RealTimeHealth> health,
      List<Event> lastEvents)
      implements Reply {}

  /**
   * The state of a simulator of the per-simulator protocol. Its events are what it printed.
   *
   * @param paths the paths that name the component; empty but for {@link Request.NewSimulator}
   * @param outputs those of the last {@link Request.Lambda}, until the next transition
   * @param state empty but for {@link Request.GetState}
   */
  record Simulator(
      List<String> paths,
      double timeAdvance,
      double nextTime,
      List<PortValue> outputs,
      OpaqueBytes state,
      List<Event> events)
      implements Reply {}

  record PortValue(String port, Value value) {}

  /** The last number that this partition's atomics sent to an output port of the root. */
  record LastNumber(String port, double value, EventStamp stamp) {}
}
