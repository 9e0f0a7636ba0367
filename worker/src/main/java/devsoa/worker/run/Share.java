package devsoa.worker.run;

import devsoa.worker.protocol.Health;
import devsoa.worker.protocol.Reply;
import devsoa.worker.protocol.Request;
import java.util.Optional;
import java.util.function.Supplier;

/** A running share, in logical or real time. */
interface Share {
  Reply handle(Request request);

  /** Does something that reads the model's structure, when no step is under way. */
  default <T> T between(Supplier<T> task) {
    return task.get();
  }

  /** Stops, and returns whether the model let go of the thread that ran it. */
  boolean finish();

  default Optional<Health> health() {
    return Optional.empty();
  }
}
