package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class CellSpacesIT {

  @Test
  void aLongerRodHasExactlyTheSameEvents(ExampleRunner farm) throws IOException {
    Result brief = farm.onOne("diffusion", "--arg", 41, "--arg", 1);

    assertThat(farm.onOne("diffusion", "--arg", 20_000, "--arg", 1)).isEqualTo(brief);
    assertThat(brief.console()).isEqualTo(MarkdownPages.shownOutput("diffusion"));
  }

  @Test
  void aShortRodSettlesOnTheLineFromHeaterToIce(ExampleRunner farm) throws IOException {
    List<String> middle =
        farm.onOne("diffusion", "--arg", 7, "--until", 199).values("cell4", "out");

    // Each cell may rest half a quantum short of its mean, which adds up to a degree here.
    assertThat(Double.valueOf(middle.get(middle.size() - 1))).isBetween(49.0, 50.0);
  }

  @Test
  void heatSpreadsFromTheHeaterCellByCell(ExampleRunner farm) throws IOException {
    Result start = farm.onOne("diffusion", "--arg", 9, "--iterations", 150);

    assertThat(start.values("cell1", "out")).startsWith("0.125", "0.25");
    assertThat(start.values("cell2", "out")).isNotEmpty();
  }

  @Test
  void fireRunsWithTheWindUntilTheRainPutsItOut(ExampleRunner farm) throws IOException {
    Result fire = farm.anywhere("fire", "--arg", 16, "--arg", 5, "--arg", 20);

    String middleRow = fire.lines().get(16 - 1 - 8);
    assertThat(reached(middleRow.substring(5)))
        .isGreaterThan(2 * reached(middleRow.substring(0, 4)));
    assertThat(middleRow).endsWith(".");
    assertThat(fire.console()).contains("The fire is out after 25.0 minutes.");
    assertThat(fire.rows())
        .filteredOn(row -> row.get("time").asDouble() > 20)
        .extracting(row -> row.get("value").asText())
        .containsOnly("burned-wet");
  }

  @Test
  void withoutRainTheWholeForestBurns(ExampleRunner farm) throws IOException {
    Result fire = farm.onOne("fire", "--arg", 4, "--arg", 0, "--arg", 1000);

    assertThat(fire.console()).startsWith("####\n".repeat(4)).endsWith("16 of 16 cells.\n");
  }

  private static long reached(String cells) {
    return cells.chars().filter(cell -> cell != '.').count();
  }
}
