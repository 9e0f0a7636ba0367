package devsoa.engine.logical;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import java.util.List;

/** Takes the values that the logical kernel sends to atomics of other partitions. */
@FunctionalInterface
public interface RemoteOutput {
  /** For a run on one server. */
  RemoteOutput NONE =
      (partition, origin, targets, value) -> {
        throw new IllegalStateException("This run has no server " + (partition + 1));
      };

  /** The value must be copied before this returns, as the sender may go on to change it. */
  void send(int partition, MessageOrigin origin, List<TargetPort> targets, Object value);
}
