package devsoa.protocol;

import devsoa.engine.realtime.ProgressNote;
import java.util.List;
import java.util.Optional;

/** What a real-time worker sends without being asked. */
public sealed interface PushFrame extends Frame {
  /**
   * For the worker of another server, to be passed on directly and in order per priority.
   *
   * @param server its position in the run, from 0
   * @param priority higher goes first
   * @param note a progress note: it replaces one not yet sent, and goes at the end of the next
   *     batch
   */
  record OutgoingBundle(int server, int priority, boolean note, OpaqueBytes payload)
      implements PushFrame {}

  /**
   * For the coordinator, to be kept in order until it polls.
   *
   * @param inputsOpen whether an open door could still bring input
   * @param injections how many {@link Request.Inject} requests the progress accounts for
   * @param time the latest model time at which something happened
   * @param runningFunction what a model has been at for a long while, or empty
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
