package devsoa.main.coordination;

import devsoa.engine.realtime.ClockOffsetEstimator;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Follows one worker's clock by round trips, and tells the worker how far off it is. */
final class ClockSynchronizer {
  private final PartitionGroup shares;
  private final int server;
  private final LongSupplier clock;
  private final ClockOffsetEstimator estimator = new ClockOffsetEstimator();
  private boolean stopped;
  private volatile Optional<Estimate> estimate = Optional.empty();

  ClockSynchronizer(PartitionGroup shares, int server, LongSupplier clock) {
    this.shares = shares;
    this.server = server;
    this.clock = clock;
  }

  /** Each trip carries the estimate so far, and brings a reading for the next. */
  synchronized void probe() {
    if (stopped) {
      return;
    }
    Request request = new Request.ReadClock(estimate.map(Estimate::offset));
    long sent = clock.getAsLong();
    long remote = shares.call(server, request, Reply.Clock.class).nanos();
    estimate = Optional.of(estimator.add(sent, remote, clock.getAsLong()));
  }

  /** Returns once no trip is under way. */
  synchronized void stop() {
    stopped = true;
  }

  Estimate estimate() {
    return estimate.orElse(new Estimate(0, 0));
  }
}
