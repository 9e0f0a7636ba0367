package devsoa.engine.realtime;

/**
 * Maps model time to instants of the run's clock, which counts nanoseconds.
 *
 * @param origin the instant of model time 0
 * @param timeScale wall seconds per unit of model time
 * @param holdAt the model time at which the run is paused; infinite if it is not paused
 */
public record TimeMapping(long origin, double timeScale, double holdAt) {
  private static final double MAX_NANOS = 1e18;

  /** The first instant that is not before the model time. */
  public long instantOf(double time) {
    return origin + (long) Math.ceil(Math.min(time * timeScale * 1e9, MAX_NANOS));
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

  /** Resumes from the paused model time. No event becomes due sooner than without the pause. */
  public TimeMapping resumedAt(long instant) {
    long pausedNanos = isPaused() ? Math.max(0, instant - instantOf(holdAt)) : 0;
    return new TimeMapping(origin + pausedNanos, timeScale, Double.POSITIVE_INFINITY);
  }
}
