package devsoa.cli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.examples.ExampleFarm.Result;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ExampleFarm.Shared.class)
class VariableStructureIT {

  @Test
  void theGptGrowsForTheRushAndShrinksAfterItWithoutLosingAJob(ExampleFarm farm)
      throws IOException {
    Result logical = farm.anywhere("reconfigurable-gpt");

    assertThat(logical.console()).isEqualTo(Pages.shownOutput("reconfigurable-gpt"));
    assertThat(
            IntStream.rangeClosed(1, 4)
                .mapToObj(number -> logical.values("processor" + number, "out"))
                .flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(logical.values("generator", "out"));
    assertThat(farm.inRealTime("reconfigurable-gpt", 0.002).events())
        .containsExactlyInAnyOrderElementsOf(logical.events());
  }

  @Test
  void eachAlternativeHasTheTurnaroundThatItsQueuesGive(ExampleFarm farm) throws IOException {
    // A stage that takes s longer than the period adds s times 11/2 to the mean of twelve jobs.
    assertThat(farm.anywhere("alternatives").console())
        .isEqualTo(Pages.shownOutput("alternatives"))
        .contains("single: mean turnaround " + (9 + (9 - 4) * 5.5));
    assertThat(farm.onOne("alternatives", "--arg", 3).lines())
        .containsExactly(
            "single: mean turnaround 42.00",
            "divide-and-conquer: mean turnaround 10.25",
            "pipeline: mean turnaround 9.00",
            "best: pipeline");
  }
}
