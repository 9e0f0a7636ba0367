package devsoa.engine.realtime;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Estimates how far a remote clock is ahead of the local clock, from round trips.
 *
 * <p>The remote clock was read during the round trip, so taking the midpoint errs by at most half
 * the trip's duration. This error bound grows with the trip's age, because the clocks may drift
 * apart. The estimate comes from the trip with the smallest bound.
 */
public final class ClockOffsetEstimator {
  private static final double ASSUMED_DRIFT = 200e-6;
  private static final int MAX_ROUND_TRIPS = 64;

  private final Deque<RoundTrip> trips = new ArrayDeque<>();

  /** Adds a round trip, in nanoseconds, and returns the estimate at the time of its return. */
  public Estimate add(long sent, long remote, long returned) {
    long half = (returned - sent) / 2;
    trips.addLast(new RoundTrip(returned, remote - (sent + half), half));
    if (trips.size() > MAX_ROUND_TRIPS) {
      trips.removeFirst();
    }
    Estimate best = new Estimate(0, Long.MAX_VALUE);
    for (RoundTrip trip : trips) {
      long bound = trip.half + (long) ((returned - trip.end) * ASSUMED_DRIFT);
      if (bound <= best.uncertainty) {
        best = new Estimate(trip.offset, bound);
      }
    }
    return best;
  }

  /** In nanoseconds. The true offset is within the uncertainty of the estimate. */
  public record Estimate(long offset, long uncertainty) {}

  private record RoundTrip(long end, long offset, long half) {}
}
