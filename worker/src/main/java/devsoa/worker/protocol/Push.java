package devsoa.worker.protocol;

import devsoa.engine.realtime.Progress;
import java.util.List;
import java.util.Optional;

/** What a real-time worker sends without being asked. */
public sealed interface Push extends Frame {
  /**
   * For the worker of another server, to be passed on directly and in order per priority.
   *
   * @param server its position in the run, from 0
   * @param priority higher goes first
   * @param note a progress note: it replaces one not yet sent, and goes at the end of the next
   *     batch
   */
  record Outgoing(int server, int priority, boolean note, Bytes payload) implements Push {}

  /**
   * For the coordinator, to be kept in order until it polls.
   *
   * @param held whether an open door could still bring input
   * @param injections how many {@link Request.Inject} requests the progress accounts for
   * @param time the latest model time at which something happened
   * @param busy what a model has been at for a long while, or empty
   */
  record Report(
      List<Event> events,
      List<Progress> progress,
      boolean held,
      long injections,
      double time,
      String busy,
      Optional<Health> health,
      Optional<Failure> failure)
      implements Push {}
}
