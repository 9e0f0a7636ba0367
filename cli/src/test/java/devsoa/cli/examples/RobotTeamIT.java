package devsoa.cli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.examples.ExampleFarm.Result;
import devsoa.cli.testing.Checkout;
import devsoa.cli.testing.Running;
import devsoa.cli.testing.Servers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ExampleFarm.Shared.class)
class RobotTeamIT {

  private static final String TUTORIAL = "docs/robots.md";

  @Test
  void theRobotsFindEachOtherAndThenMarchWithoutTheManager(ExampleFarm farm) throws IOException {
    Result run = farm.anywhere("robot-team");

    double teamed = run.emitted("robot2/controller", "toPartner").get(0).get("time").asDouble();
    assertThat(run.rows())
        .filteredOn(row -> row.get("component").asText().equals("team/manager"))
        .isNotEmpty()
        .allMatch(row -> row.get("time").asDouble() < teamed);
    assertThat(run.values("robot2/controller", "toPartner"))
        .filteredOn(order -> order.startsWith("step"))
        .hasSize(8);
    assertThat(run.console()).contains("kept the leader straight ahead at 8 steps");
  }

  /** The commands run as printed, but on the shared servers, a free port and a wide window. */
  @Test
  void everyStepOfTheTutorialGivesWhatItShows(ExampleFarm farm) throws IOException {
    Map<String, String> local =
        Map.of(
            "examples/", Checkout.example("") + "/",
            "9102", Servers.freePorts(1).get(0).toString(),
            "live.jsonl", farm.newFile(".jsonl").toString());
    List<String> shown = Pages.blocks(TUTORIAL, "text");
    List<String> steps = Pages.blocks(TUTORIAL, "sh");
    List<String> standIns = new ArrayList<>();

    for (String step : steps) {
      List<List<String>> commands = step.lines().map(line -> arguments(line, local)).toList();
      if (commands.size() == 1) {
        assertThat(devsoa(farm, commands.get(0))).as(step).isEqualTo(shown.get(0));
        continue;
      }
      try (Running standIn = farm.cli().startProgram(commands.get(0))) {
        standIn.awaitOut("listening");
        assertThat(devsoa(farm, commands.get(1))).as(step).isEqualTo(shown.get(0));
        standIns.add(standIn.await().succeeded().out());
      }
    }

    assertThat(steps).hasSize(5);
    assertThat(standIns.get(0)).containsPattern("robot 1 made [1-9]\\d* moves, robot 2 made 0");
    assertThat(standIns.get(1)).endsWith(shown.get(1));
  }

  @Test
  void theTutorialQuotesTheExampleAsItIs() throws IOException {
    String folder = "examples/robot-team/";
    List<String> quoted = Pages.blocks(TUTORIAL, "toml");

    assertThat(Pages.read(folder + "distributed.toml")).endsWith(quoted.get(0));
    assertThat(Pages.read(folder + "in-the-loop.toml"))
        .endsWith(quoted.get(0) + "\n" + quoted.get(1));
    assertThat(Pages.read(folder + "live.toml")).endsWith(quoted.get(0) + "\n" + quoted.get(2));
    assertThat(Pages.read(folder + "Controller.java"))
        .containsIgnoringWhitespaces(Pages.blocks(TUTORIAL, "java").get(0));
  }

  private static List<String> arguments(String command, Map<String, String> local) {
    return Stream.of(command.split(" "))
        .skip(1)
        .map(
            word ->
                local.keySet().stream()
                    .filter(word::contains)
                    .findAny()
                    .map(part -> word.replace(part, local.get(part)))
                    .orElse(word))
        .toList();
  }

  private static String devsoa(ExampleFarm farm, List<String> arguments) {
    boolean paced =
        arguments.stream()
            .anyMatch(word -> word.endsWith(".toml") && !word.endsWith("central.toml"));
    List<String> window = paced ? ExampleFarm.WIDE_WINDOW : List.of();
    return farm.cli().runHere(arguments, farm.servers(paced), window).succeeded().out();
  }
}
