package devsoa.main.coordination;

import devsoa.main.history.Position;
import devsoa.protocol.EventStamp;
import java.util.List;
import java.util.Optional;

/**
 * A run's progress at one moment.
 *
 * @param iterations always 0 in real time
 * @param time the model time of the latest step, or of the step that failed
 * @param waitingFor the servers that are slow to answer, each with its running function if known
 * @param recovering whether the run has lost a server, and is not yet back where it was
 */
public record RunProgress(
    boolean paused,
    long iterations,
    double time,
    List<String> waitingFor,
    double waitingSeconds,
    Optional<RealTimeStatistics> realTime,
    boolean recovering) {

  /** This progress, set back to the step of an event. */
  public RunProgress at(EventStamp event) {
    return new RunProgress(
        paused,
        event.iteration(),
        event.tag().time(),
        waitingFor,
        waitingSeconds,
        realTime,
        recovering);
  }

  RunProgress recoveringTo(Position lostAt) {
    return new RunProgress(
        paused, lostAt.iteration(), lostAt.time(), waitingFor, waitingSeconds, realTime, true);
  }
}
