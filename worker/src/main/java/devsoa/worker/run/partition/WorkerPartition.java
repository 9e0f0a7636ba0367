package devsoa.worker.run.partition;

import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import java.util.Optional;
import java.util.function.Supplier;

/** A running partition, in logical or real time. */
public interface WorkerPartition {
  static FailureException unexpected(Request request) {
    return new FailureException(
        Failure.Blame.FARM,
        "A worker was asked to " + request.getClass().getSimpleName() + " out of turn.");
  }

  Reply handle(Request request);

  /** Runs a task that reads the model's structure, at a time when no step is in progress. */
  default <T> T betweenSteps(Supplier<T> task) {
    return task.get();
  }

  /** Stops the partition. Returns false if a model function is still running. */
  boolean finish();

  default Optional<RealTimeHealth> health() {
    return Optional.empty();
  }
}
