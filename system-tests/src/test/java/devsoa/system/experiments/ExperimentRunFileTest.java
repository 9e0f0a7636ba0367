package devsoa.system.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandRunner;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an experiment says of a run file. The model is missing, so that no server starts. */
class ExperimentRunFileTest {

  private static final String LIVE =
      """
      until = 5
      real-time = true
      time-scale = 0.5
      placement = "clustered"
      [assign]
      processor = 1
      """;

  @TempDir Path folder;

  private List<String> warnings(String runFile, String... flags) {
    CommandRunner cli = new CommandRunner(folder);
    Path config = cli.write("run.toml", runFile);
    return cli.runInProcess(
            "experiment", folder.resolve("absent"), "--config", config, List.of(flags))
        .failed(2, "There is no file or folder")
        .err()
        .lines()
        .filter(line -> line.startsWith("warning: "))
        .toList();
  }

  @Test
  void oneWarningNamesTheKeysThatAreIgnored() {
    assertThat(warnings(LIVE))
        .singleElement()
        .asString()
        .contains("run.toml are ignored: time-scale, real-time, assign, placement.");
  }

  @Test
  void realTimeThatIsTurnedOffDrawsNoWarning() {
    assertThat(warnings("until = 5\nreal-time = false\n")).isEmpty();
    assertThat(warnings(LIVE, "--no-real-time"))
        .singleElement()
        .asString()
        .contains("are ignored: assign, placement.");
  }
}
