package devsoa.engine.realtime;

/**
 * How model time lies on the run's clock, which counts nanoseconds.
 *
 * @param origin the instant of model time 0
 * @param timeScale wall seconds per unit of model time
 * @param holdAt model time stands still here; infinite unless the run is paused
 */
public record TimeMapping(long origin, double timeScale, double holdAt) {
  private static final double FAR = 1e18;

  /** The first instant that is not before the model time. */
  public long instantOf(double time) {
    return origin + (long) Math.ceil(Math.min(time * timeScale * 1e9, FAR));
  }

  /** The model time at an instant; 0 before the start. */
  public double timeAt(long instant) {
    return Math.max(0, Math.min((instant - origin) / (timeScale * 1e9), holdAt));
  }

  public boolean isPaused() {
    return holdAt != Double.POSITIVE_INFINITY;
  }

  public TimeMapping pausedAt(long instant) {
    return new TimeMapping(origin, timeScale, timeAt(instant));
  }

  /** Goes on from where it was held, and never sooner than it would have without the pause. */
  public TimeMapping resumedAt(long instant) {
    long lost = isPaused() ? Math.max(0, instant - instantOf(holdAt)) : 0;
    return new TimeMapping(origin + lost, timeScale, Double.POSITIVE_INFINITY);
  }
}
