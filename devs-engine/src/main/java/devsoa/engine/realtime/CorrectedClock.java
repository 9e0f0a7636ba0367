package devsoa.engine.realtime;

import java.util.function.LongSupplier;

/**
 * A monotonic clock less its estimated offset from the coordinator's. Once the run has started, a
 * new estimate is eased in by running a little fast or slow, so the clock never steps.
 */
public final class CorrectedClock implements LongSupplier {
  private static final double SLEW = 0.01;

  private final LongSupplier raw;
  private long since;
  private long from;
  private long to;
  private boolean running;

  public CorrectedClock(LongSupplier raw) {
    this.raw = raw;
  }

  /** From now on corrections are gradual. */
  public synchronized void start() {
    running = true;
  }

  public synchronized void correct(long offset) {
    long now = raw.getAsLong();
    from = running ? offsetAt(now) : offset;
    to = offset;
    since = now;
  }

  @Override
  public synchronized long getAsLong() {
    long now = raw.getAsLong();
    return now - offsetAt(now);
  }

  private long offsetAt(long now) {
    long eased = Math.min(Math.abs(to - from), (long) ((now - since) * SLEW));
    return from == to ? to : from + Long.signum(to - from) * eased;
  }
}
