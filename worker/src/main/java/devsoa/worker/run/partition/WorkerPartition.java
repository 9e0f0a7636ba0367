package devsoa.worker.run.partition;

import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import java.util.Optional;
import java.util.function.Supplier;

/** A running share, in logical or real time. */
public interface WorkerPartition {
  static FailureException unexpected(Request request) {
    return new FailureException(
        Failure.Blame.FARM,
        "A worker was asked to " + request.getClass().getSimpleName() + " out of turn.");
  }

  Reply handle(Request request);

  /** Does something that reads the model's structure, when no step is under way. */
  default <T> T betweenSteps(Supplier<T> task) {
    return task.get();
  }

  /** Stops, and returns whether the model let go of the thread that ran it. */
  boolean finish();

  default Optional<RealTimeHealth> health() {
    return Optional.empty();
  }
}
