package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class CircumferenceIT {

  @Test
  void eachAnswerIsTheFinestEstimateThatMetItsDeadline(ExampleRunner farm) throws IOException {
    Result race = farm.anywhere("circumference", "--arg", "0.001," + "0.4,".repeat(12) + "2");

    double asked = 0;
    for (var response : race.emitted("server", "response")) {
      double since = asked;
      asked = response.get("time").asDouble();
      double until = asked;
      // A finer polygon has the longer perimeter.
      String finest =
          race.rows().stream()
              .filter(row -> row.get("port").asText().equals("estimate"))
              .filter(row -> row.get("time").asDouble() > since)
              .filter(row -> row.get("time").asDouble() <= until)
              .map(row -> row.get("value").asText())
              .max(String::compareTo)
              .orElse("none");
      assertThat(response.get("value").asText()).isEqualTo(finest);
    }
    assertThat(race.console()).contains("no answer", "10-degree", "5-degree", "2-degree");
  }

  @Test
  void bothKindsOfActivityReallyRunAndTheirRaceCanBeReplayed(ExampleRunner farm)
      throws IOException {
    Path recording = farm.newFile(".jsonl");

    // The medium processor sleeps for longer than the first deadline, and all meet the second.
    Result live = farm.inRealTime("circumference", 1, "--arg", "0.1,170", "--record", recording);

    assertThat(live.lines().get(0)).matches("deadline 0.1: (no answer|.* 10-degree chords), .*");
    assertThat(live.lines().get(1)).contains("628.2866 from 2-degree chords");
    Map.of("coarse", 36, "medium", 72, "fine", 180)
        .forEach(
            (processor, sides) ->
                assertThat(live.values(processor, "estimate"))
                    .map(Double::valueOf)
                    .isNotEmpty()
                    .allSatisfy(
                        value ->
                            assertThat(value)
                                .isCloseTo(sides * 200 * Math.sin(Math.PI / sides), within(1e-9))));
    Result replay = farm.onOne("circumference", "--replay", recording);
    assertThat(replay.console()).isEqualTo(live.console());
    assertThat(replay.events()).containsExactlyInAnyOrderElementsOf(live.events());
  }
}
