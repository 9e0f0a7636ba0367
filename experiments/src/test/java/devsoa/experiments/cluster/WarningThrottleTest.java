package devsoa.experiments.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningThrottleTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final List<String> warnings = new ArrayList<>();
  private Duration now = Duration.ZERO;
  private final WarningThrottle complaints =
      new WarningThrottle(() -> now.toNanos(), warnings::add);

  private void complainAt(int second, String complaint) {
    now = Duration.ofSeconds(second);
    complaints.after(PATIENCE, complaint);
  }

  @Test
  void anObstacleDrawsOneWarningAndOnlyIfItLasts() {
    complainAt(1, "unreachable");
    complainAt(29, "in no farm");
    assertThat(warnings).isEmpty();

    complainAt(30, "in no farm");
    complainAt(31, "in no farm");
    complainAt(32, "unreachable");
    assertThat(warnings).containsExactly("in no farm", "unreachable");
  }

  @Test
  void afterProgressTheSameObstacleGetsItsTimeAndItsWarningAgain() {
    complainAt(40, "unreachable");
    complaints.startOver();
    complainAt(69, "unreachable");
    assertThat(warnings).hasSize(1);

    complainAt(70, "unreachable");
    assertThat(warnings).containsExactly("unreachable", "unreachable");
  }
}
