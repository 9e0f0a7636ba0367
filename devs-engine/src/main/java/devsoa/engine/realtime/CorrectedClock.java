package devsoa.engine.realtime;

import java.util.function.LongSupplier;

/**
 * A monotonic clock minus its estimated offset from the coordinator's clock. Once the run has
 * started, a new estimate is applied by running up to 1% fast or slow, so the clock never jumps.
 */
public final class CorrectedClock implements LongSupplier {
  private static final double SLEW = 0.01;

  private final LongSupplier raw;
  private long correctedAt;
  private long previousOffset;
  private long targetOffset;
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
    previousOffset = running ? offsetAt(now) : offset;
    targetOffset = offset;
    correctedAt = now;
  }

  @Override
  public synchronized long getAsLong() {
    long now = raw.getAsLong();
    return now - offsetAt(now);
  }

  private long offsetAt(long now) {
    long maxChange = (long) ((now - correctedAt) * SLEW);
    long change = targetOffset - previousOffset;
    return previousOffset + Long.signum(change) * Math.min(Math.abs(change), maxChange);
  }
}
