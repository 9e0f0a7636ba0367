package devsoa.system.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.TestGroup;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(TestGroup.OWN_SERVERS)
class QueueExampleIT {
  @Test
  void theMeanTimeInSystemAgreesWithTheoryAtThreeLoads(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("queue.csv");
    CommandRunner cli = new CommandRunner(folder);
    CommandResult outcome =
        cli.run(
                List.of("experiment", CheckoutPaths.example("queue"), "--nodes", 2, "--out", file),
                List.of("--arg", "{arrivals}", "--arg", 2, "--arg", 20_000),
                List.of("--vary", "arrivals=0.6..1.4:0.4", "--replications", 6, "--seed", 7))
            .succeeded();
    ExperimentCsv rows = ExperimentCsv.in(file);

    assertThat(rows.column("state")).hasSize(18).containsOnly("finished");
    for (String arrivals : List.of("0.6", "1", "1.4")) {
      double mean =
          rows.all().stream()
              .filter(row -> row.get("arrivals").equals(arrivals))
              .mapToDouble(row -> Double.parseDouble(row.get("timeInSystem")))
              .average()
              .orElseThrow();
      double load = Double.parseDouble(arrivals) / 2;
      // Over n jobs the standard error of the mean is (1 + load) / (mu (1 - load)^2 sqrt(n)).
      double error = (1 + load) / (2 * Math.pow(1 - load, 2) * Math.sqrt(6 * 18_000));
      assertThat(mean).isCloseTo(1 / (2 - 2 * load), within(3 * error));
    }
    assertThat(outcome.out()).contains("95% confidence interval");
    assertThat(outcome.err()).doesNotContain("warning");
    assertThat(cli.temporary()).as("what the local farm left behind").isEmptyDirectory();
  }
}
