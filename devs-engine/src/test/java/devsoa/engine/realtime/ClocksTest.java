package devsoa.engine.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ClocksTest {
  private long now;

  @Test
  void trueOffsetStaysWithinTheUncertaintyOfADriftingClockOnAJitteryLink() {
    Random random = new Random(6);
    ClockOffsetEstimator estimator = new ClockOffsetEstimator();
    for (int probe = 0; probe < 5000; probe++) {
      long sent = now;
      now += 100_000 + (long) (random.nextExponential() * 1e6);
      long remote = now + offset();
      now += 100_000 + (long) (random.nextExponential() * 1e6);
      ClockOffsetEstimator.Estimate estimate = estimator.add(sent, remote, now);

      assertThat(Math.abs(estimate.offset() - offset()))
          .isLessThanOrEqualTo(estimate.uncertainty());
      assertThat(probe < 20 || estimate.uncertainty() < 2_000_000).isTrue();
      now += 200_000_000;
    }
  }

  @Test
  void correctionBeforeTheStartTakesEffectAtOnce() {
    CorrectedClock clock = new CorrectedClock(() -> now);
    clock.correct(3_000_000_000L);

    assertThat(clock.getAsLong()).isEqualTo(-3_000_000_000L);
  }

  @Test
  void correctionDuringARunNeverStepsBackwards() {
    CorrectedClock clock = new CorrectedClock(() -> now);
    clock.start();
    long before = clock.getAsLong();
    for (int tick = 0; tick < 2000; tick++) {
      if (tick < 100) {
        clock.correct(tick % 2 == 0 ? -5_000_000 : 5_000_000);
      }
      now += 1_000_000;
      assertThat(clock.getAsLong() - before).isBetween(990_000L, 1_010_000L);
      before = clock.getAsLong();
    }

    assertThat(clock.getAsLong()).isEqualTo(now - 5_000_000);
  }

  /** Three seconds ahead, and gaining 100 parts in a million. */
  private long offset() {
    return 3_000_000_000L + now / 10_000;
  }
}
