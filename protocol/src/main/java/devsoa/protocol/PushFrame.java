package devsoa.protocol;

import devsoa.engine.realtime.ProgressNote;
import java.util.List;
import java.util.Optional;

/** The data that a real-time worker sends without being asked. {@link Credit} bounds it. */
public sealed interface PushFrame extends Frame {
  /**
   * Messages for another partition. Servers keep the order of bundles of equal priority.
   *
   * @param partition the index of the destination
   * @param priority higher goes first
   * @param notesOnly whether it holds only progress notes, so that a newer such bundle may replace
   *     it
   */
  record Bundle(int partition, int priority, boolean notesOnly, OpaqueBytes payload)
      implements PushFrame {}

  /**
   * Events and progress for the coordinator.
   *
   * @param inputsOpen whether an activity or a driver could still bring input
   * @param injections how many {@link Request.Inject} requests the progress accounts for
   * @param time the latest model time at which something happened
   * @param runningFunction the model function that has been running for long, or empty
   */
  record Report(
      List<Event> events,
      List<ProgressNote> progress,
      boolean inputsOpen,
      long injections,
      double time,
      String runningFunction,
      Optional<RealTimeHealth> health,
      Optional<Failure> failure)
      implements PushFrame {}
}
