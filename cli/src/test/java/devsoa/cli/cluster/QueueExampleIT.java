package devsoa.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import devsoa.cli.testing.Checkout;
import devsoa.cli.testing.Cli;
import devsoa.cli.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueueExampleIT {
  @Test
  void theMeanTimeInSystemAgreesWithTheoryAtThreeLoads(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("queue.csv");
    Outcome outcome =
        new Cli(folder)
            .run(
                List.of("experiment", Checkout.example("queue"), "--nodes", 2, "--out", file),
                List.of("--arg", "{arrivals}", "--arg", 2, "--arg", 20_000),
                List.of("--vary", "arrivals=0.6..1.4:0.4", "--replications", 6, "--seed", 7))
            .succeeded();
    Rows rows = Rows.in(file);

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
  }
}
