package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class ControlIT {

  @Test
  void theCoffeeMachineDoesTheSameInLogicalAndRealTime(ExampleRunner farm) throws IOException {
    List<String> apart = List.of("--assign", "machine/controller=3");
    Result logical = farm.onOne("coffee");
    Result live = farm.inRealTime("coffee", 0.005, apart);

    assertThat(logical.lines().stream().map(String::strip))
        .containsSubsequence(
            "2.0 brewer: cannot brew without water",
            "10.0 boiler: on",
            "50.0 plate: the pot holds 1",
            "50.0 plate: heat on",
            "55.0 plate: heat off",
            "55.0 boiler: off",
            "70.0 boiler: on",
            "85.0 plate: the pot holds 3",
            "85.0 panel: light on",
            "110.0 panel: light off");
    assertThat(logical.console()).doesNotContain("spilled");

    assertThat(live.lines()).containsExactlyInAnyOrderElementsOf(logical.lines());
    assertThat(live.events()).containsExactlyInAnyOrderElementsOf(logical.events());
  }

  @Test
  void theCoffeeMachineDoesNotBrewWithoutItsPot(ExampleRunner farm) throws IOException {
    List<List<String>> actions =
        List.of("1:user=fill", "2:user=lift", "3:user=brew").stream()
            .map(action -> List.of("--inject", action))
            .toList();

    assertThat(farm.onOne("coffee", "--root", "CoffeeMachine", actions).lines())
        .containsExactly("  3.0 brewer: cannot brew without an empty pot");
  }

  @Test
  void theBuildingNamesEachFaultRecoversAndObeysItsGuest(ExampleRunner farm) throws IOException {
    Result day =
        farm.anywhere("building", "--config", CheckoutPaths.example("building/bad-day.toml"));

    assertThat(day.lines())
        .filteredOn(line -> line.contains("reports"))
        .containsExactly(
            " 110 floor 1: room 101 reports 'too early', and is restarted",
            " 216 floor 2: room 201 reports 'too late', and is restarted",
            " 315 floor 2: room 202 reports 'wrong value', and is restarted");
    for (String room : List.of("room101", "room102", "room201", "room202")) {
      boolean guest = room.equals("room102");
      assertThat(lastReading(day, room, 1200)).as(room).isCloseTo(guest ? 25 : 23, within(0.5));
      assertThat(lastReading(day, room, 1800)).as(room).isCloseTo(17, within(0.5));
    }
  }

  private static double lastReading(Result day, String room, double before) {
    return day.emitted(room, "reading").stream()
        .filter(row -> row.get("time").asDouble() < before)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .get("value")
        .asDouble();
  }
}
