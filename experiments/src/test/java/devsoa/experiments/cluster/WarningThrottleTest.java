package devsoa.experiments.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningThrottleTest {
  private static final Duration DELAY = Duration.ofSeconds(30);

  private final List<String> warnings = new ArrayList<>();
  private Duration now = Duration.ZERO;
  private final WarningThrottle throttle = new WarningThrottle(() -> now.toNanos(), warnings::add);

  private void warnAt(int second, String warning) {
    now = Duration.ofSeconds(second);
    throttle.warnAfter(DELAY, warning);
  }

  @Test
  void aProblemGivesOneWarningAndOnlyIfItPersists() {
    warnAt(1, "unreachable");
    warnAt(29, "in no farm");
    assertThat(warnings).isEmpty();

    warnAt(30, "in no farm");
    warnAt(31, "in no farm");
    warnAt(32, "unreachable");
    assertThat(warnings).containsExactly("in no farm", "unreachable");
  }

  @Test
  void aResetRestartsTheDelayAndAllowsTheSameWarningAgain() {
    warnAt(40, "unreachable");
    throttle.reset();
    warnAt(69, "unreachable");
    assertThat(warnings).hasSize(1);

    warnAt(70, "unreachable");
    assertThat(warnings).containsExactly("unreachable", "unreachable");
  }
}
