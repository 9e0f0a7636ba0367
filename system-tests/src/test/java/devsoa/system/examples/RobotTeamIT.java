package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class RobotTeamIT {

  private static final String TUTORIAL = "docs/guide/robots.md";

  @Test
  void theRobotsFindEachOtherAndThenMarchWithoutTheManager(ExampleRunner farm) throws IOException {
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
  void everyStepOfTheTutorialGivesWhatItShows(ExampleRunner farm) throws IOException {
    Map<String, String> local =
        Map.of(
            "examples/", CheckoutPaths.example("") + "/",
            "9102", ServerProcesses.freePorts(1).get(0).toString(),
            "live.jsonl", farm.newFile(".jsonl").toString());
    List<String> shown = MarkdownPages.blocks(TUTORIAL, "text");
    List<String> steps = MarkdownPages.blocks(TUTORIAL, "sh");
    List<String> standIns = new ArrayList<>();

    for (String step : steps) {
      List<List<String>> commands = step.lines().map(line -> arguments(line, local)).toList();
      if (commands.size() == 1) {
        assertThat(devsoa(farm, commands.get(0))).as(step).isEqualTo(shown.get(0));
        continue;
      }
      try (CommandProcess standIn = farm.cli().startProgram(commands.get(0))) {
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
    List<String> quoted = MarkdownPages.blocks(TUTORIAL, "toml");

    assertThat(MarkdownPages.read(folder + "distributed.toml")).endsWith(quoted.get(0));
    assertThat(MarkdownPages.read(folder + "in-the-loop.toml"))
        .endsWith(quoted.get(0) + "\n" + quoted.get(1));
    assertThat(MarkdownPages.read(folder + "live.toml"))
        .endsWith(quoted.get(0) + "\n" + quoted.get(2));
    assertThat(MarkdownPages.read(folder + "Controller.java"))
        .containsIgnoringWhitespaces(MarkdownPages.blocks(TUTORIAL, "java").get(0));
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

  private static String devsoa(ExampleRunner farm, List<String> arguments) {
    boolean paced =
        arguments.stream()
            .anyMatch(word -> word.endsWith(".toml") && !word.endsWith("central.toml"));
    List<String> window = paced ? ExampleRunner.WIDE_WINDOW : List.of();
    return farm.cli().runInProcess(arguments, farm.servers(paced), window).succeeded().out();
  }
}
