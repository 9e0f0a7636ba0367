package devsoa.main.coordination;

import devsoa.engine.realtime.ClockOffsetEstimator;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Estimates the offset of one worker's clock from round trips, and sends it to that worker. */
final class ClockSynchronizer {
  private final PartitionGroup partitions;
  private final int partition;
  private final LongSupplier clock;
  private final ClockOffsetEstimator estimator = new ClockOffsetEstimator();
  private boolean stopped;
  private volatile Optional<Estimate> estimate = Optional.empty();

  ClockSynchronizer(PartitionGroup partitions, int partition, LongSupplier clock) {
    this.partitions = partitions;
    this.partition = partition;
    this.clock = clock;
  }

  /** Makes one round trip, which sends the current estimate and returns a new clock reading. */
  synchronized void probe() {
    if (stopped) {
      return;
    }
    Request request = new Request.ReadClock(estimate.map(Estimate::offset));
    long sent = clock.getAsLong();
    long remote = partitions.call(partition, request, Reply.Clock.class).nanos();
    estimate = Optional.of(estimator.add(sent, remote, clock.getAsLong()));
  }

  /** Waits for a probe in progress, and turns later probes into no-ops. */
  synchronized void stop() {
    stopped = true;
  }

  Estimate estimate() {
    return estimate.orElse(new Estimate(0, 0));
  }
}
