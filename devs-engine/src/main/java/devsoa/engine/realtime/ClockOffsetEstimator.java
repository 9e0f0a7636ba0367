package devsoa.engine.realtime;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Estimates how far another clock is ahead of ours, from round trips.
 *
 * <p>The other clock was read somewhere within a round trip, so its middle is wrong by at most half
 * its length. The estimate is that of the trip with the smallest such bound, which grows with a
 * trip's age because the clocks may drift apart.
 */
public final class ClockOffsetEstimator {
  private static final double ASSUMED_DRIFT = 200e-6;
  private static final int KEPT = 64;

  private final Deque<Trip> trips = new ArrayDeque<>();

  /** Takes in a round trip, in nanoseconds, and returns the estimate as of its end. */
  public Estimate add(long sent, long remote, long returned) {
    long half = (returned - sent) / 2;
    trips.addLast(new Trip(returned, remote - (sent + half), half));
    if (trips.size() > KEPT) {
      trips.removeFirst();
    }
    Estimate best = new Estimate(0, Long.MAX_VALUE);
    for (Trip trip : trips) {
      long bound = trip.half + (long) ((returned - trip.end) * ASSUMED_DRIFT);
      if (bound <= best.uncertainty) {
        best = new Estimate(trip.offset, bound);
      }
    }
    return best;
  }

  /** In nanoseconds. The true offset is within the uncertainty of the estimate. */
  public record Estimate(long offset, long uncertainty) {}

  private record Trip(long end, long offset, long half) {}
}
