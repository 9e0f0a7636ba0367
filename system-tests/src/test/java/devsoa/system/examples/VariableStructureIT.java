package devsoa.system.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.examples.ExampleRunner.Result;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

@ExtendWith(ExampleRunner.Shared.class)
@ResourceLock(TestGroup.SHARED_FARM)
class VariableStructureIT {

  @Test
  void theGptGrowsForTheRushAndShrinksAfterItWithoutLosingAJob(ExampleRunner farm)
      throws IOException {
    Result logical = farm.anywhere("reconfigurable-gpt");

    assertThat(logical.console()).isEqualTo(MarkdownPages.shownOutput("reconfigurable-gpt"));
    assertThat(
            IntStream.rangeClosed(1, 4)
                .mapToObj(number -> logical.values("processor" + number, "out"))
                .flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(logical.values("generator", "out"));
  }

  @Test
  void eachAlternativeHasTheTurnaroundThatItsQueuesGive(ExampleRunner farm) throws IOException {
    // A stage that takes s longer than the period adds s times 11/2 to the mean of twelve jobs.
    assertThat(farm.onOne("alternatives").console())
        .isEqualTo(MarkdownPages.shownOutput("alternatives"))
        .contains("single: mean turnaround " + (9 + (9 - 4) * 5.5));
    assertThat(farm.onOne("alternatives", "--arg", 3).lines())
        .containsExactly(
            "single: mean turnaround 42.00",
            "divide-and-conquer: mean turnaround 10.25",
            "pipeline: mean turnaround 9.00",
            "best: pipeline");
  }
}
