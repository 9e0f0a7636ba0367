package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class ConvoyIT {

  private static List<List<Object>> convoy(int robots, int steps, double noise, boolean adjusting) {
    return Stream.<Object>of(robots, steps, noise, adjusting)
        .map(value -> List.of("--arg", value))
        .toList();
  }

  private static List<Double> errors(Result run) {
    return run.values("surveyor", "error").stream().map(Double::valueOf).toList();
  }

  @Test
  void withoutNoiseEveryRobotDrivesTheLeadersTrack(ExampleRunner farm) throws IOException {
    Result run = farm.onOne("convoy", convoy(4, 20, 0, true));

    assertThat(errors(run)).hasSize(20).allMatch(error -> error < 1e-6);
    assertThat(run.values("robot3/body", "pose").subList(3, 20))
        .isEqualTo(run.values("robot0/body", "pose").subList(0, 17));
  }

  @Test
  void adjustingHoldsAFormationThatNoiseWouldBreak(ExampleRunner farm) throws IOException {
    Result adjusting = farm.onOne("convoy");
    Result blind = farm.onOne("convoy", convoy(10, 30, 1, false));

    assertThat(adjusting.console()).isEqualTo(MarkdownPages.shownOutput("convoy"));
    assertThat(errors(adjusting)).allMatch(error -> error > 0 && error < 15);
    assertThat(errors(blind).get(29)).isGreaterThan(30);
  }

  @Test
  void theSeedAloneDecidesTheNoise(ExampleRunner farm) throws IOException {
    List<List<Object>> small = convoy(4, 5, 1, true);

    assertThat(errors(farm.onOne("convoy", small, "--seed", 1)))
        .isNotEqualTo(errors(farm.onOne("convoy", small, "--seed", 2)));
  }

  @Test
  void aHundredRobotsOnThreeServersInRealTimeHaveTheLogicalErrors(ExampleRunner farm)
      throws IOException {
    List<List<Object>> hundred = convoy(100, 2, 1, true);
    String mapping = CheckoutPaths.example("convoy/hundred.toml");

    assertThat(errors(farm.inRealTime("convoy", 0.01, "--config", mapping, hundred)))
        .hasSize(2)
        .isEqualTo(errors(farm.onOne("convoy", hundred)));
  }
}
