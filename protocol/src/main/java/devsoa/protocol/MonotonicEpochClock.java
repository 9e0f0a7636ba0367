package devsoa.protocol;

import java.time.Instant;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Nanoseconds since the epoch. It reads the system clock once, and then follows the monotonic
 * clock. So the offsets between machines are meaningful, and setting the system clock has no
 * effect.
 */
public final class MonotonicEpochClock implements LongSupplier {
  /** Holds "SECONDS,PPM": an offset and a drift, for trying clock correction on one machine. */
  public static final String SKEW_VARIABLE = "DEVSOA_CLOCK_SKEW";

  private final long epoch;
  private final long start;
  private final double drift;

  /** This machine's clock, with the skew that the environment asks for. */
  public MonotonicEpochClock() {
    this(System.getenv(SKEW_VARIABLE));
  }

  MonotonicEpochClock(@Nullable String skew) {
    String[] parts = (skew == null ? "0,0" : skew + ",0").split(",", -1);
    long offset;
    try {
      offset = (long) (Double.parseDouble(parts[0]) * 1e9);
      drift = Double.parseDouble(parts[1]) * 1e-6;
    } catch (NumberFormatException e) {
      throw new FailureException(
          Failure.Blame.FARM, SKEW_VARIABLE + " is \"" + skew + "\"; write it as SECONDS,PPM.");
    }
    Instant now = Instant.now();
    start = System.nanoTime();
    epoch = now.getEpochSecond() * 1_000_000_000 + now.getNano() + offset;
  }

  @Override
  public long getAsLong() {
    long elapsed = System.nanoTime() - start;
    return epoch + elapsed + (long) (elapsed * drift);
  }
}
