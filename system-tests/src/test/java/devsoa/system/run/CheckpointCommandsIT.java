package devsoa.system.run;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.InProcessCommand;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.SharedFarm;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The commands that save, resume and move a run. */
@ExtendWith(SharedFarm.Resolver.class)
@ResourceLock(TestGroup.SHARED_FARM)
class CheckpointCommandsIT {
  private static final String GPT = CheckoutPaths.example("gpt");

  @TempDir Path folder;
  private ServerProcesses servers;
  private CommandRunner cli;
  private Path saved;

  @BeforeEach
  void createRunner(SharedFarm farm) {
    servers = farm.servers();
    cli =
        new CommandRunner(folder)
            .withToken(ServerProcesses.TOKEN)
            .with("DEVSOA_SERVER", servers.address(0));
    saved = folder.resolve("saved.checkpoint");
  }

  private CommandResult onAll(Object... args) {
    return cli.runInProcess("run", "--servers", servers.list(), List.of(args));
  }

  private CommandResult onOne(Object... args) {
    return cli.runInProcess("run", "--servers", servers.address(0), List.of(args));
  }

  private List<Object> trace(String name) {
    return List.of("--trace", folder.resolve(name + ".csv"));
  }

  private String traced(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".csv"));
  }

  @Test
  void threePartsOnOtherServersJoinToTheUnbrokenRun() throws IOException {
    List<String> stop = List.of("--inject", "65:stop=now");
    CommandResult whole = onOne(GPT, stop, trace("whole")).succeeded();

    CommandResult first =
        onAll(GPT, "--until", 20, "--checkpoint", saved, trace("first")).succeeded();
    CommandResult second =
        onOne("--resume", saved, stop, "--until", 40, "--checkpoint", saved, trace("second"))
            .succeeded();
    CommandResult third =
        onAll(GPT, "--resume", saved, stop, "--placement", "clustered", trace("third")).succeeded();

    assertThat(first.err())
        .contains("at time 20", "with a snapshot", "devsoa run --resume " + saved);
    assertThat(third.err()).contains("already has 1 of the inputs");
    assertThat(first.out() + second.out() + third.out()).isEqualTo(whole.out());
    assertThat(traced("first") + traced("second") + traced("third")).isEqualTo(traced("whole"));
  }

  @Test
  void aTruncatedFileIsRefusedByName() throws IOException {
    onOne(GPT, "--until", 20, "--checkpoint", saved).succeeded();
    byte[] bytes = Files.readAllBytes(saved);
    Files.write(saved, Arrays.copyOf(bytes, bytes.length - 1));

    onOne("--resume", saved).failed(2, saved.toString(), "damaged");
  }

  @Test
  void aLiveRunIsSavedAtAnIntervalAndOnRequestAndIsMoved() throws IOException {
    Path report = folder.resolve("report.json");
    Path onRequest = folder.resolve("asked.checkpoint");
    InProcessCommand live =
        cli.startInProcess(
                "run",
                SampleModels.ticking(cli),
                "--servers",
                servers.address(0),
                "--checkpoint",
                saved,
                "--checkpoint-every",
                "200ms",
                "--report",
                report)
            .awaitOut("tick 3.0");
    String id = cli.runInProcess("runs", "list").out().lines().toList().get(1).split(" ", 2)[0];
    try {
      Eventually.holds(() -> Files.exists(saved), () -> "a periodic checkpoint");
      cli.runInProcess("runs", "move", id, "nobody=1").failed(2, "nobody");
      assertThat(
              cli.runInProcess("runs", "move", id, "listener=" + servers.address(2))
                  .succeeded()
                  .err())
          .contains(servers.address(2) + ": listener");
      cli.runInProcess("runs", "checkpoint", id, onRequest).succeeded();
    } finally {
      cli.runInProcess("runs", "cancel", id);
    }

    CommandResult cancelled = live.await();
    assertThat(cancelled.status()).isEqualTo(130);
    assertThat(JsonOutput.in(report).get("recoveries")).isEmpty();
    int ticks = assertContinues(cancelled);
    assertThat(onOne("--resume", onRequest, "--until", ticks).succeeded().out())
        .doesNotContain("tick 3.0\n")
        .endsWith("tick " + ticks + ".0\n");
  }

  @Test
  void sigtermToTheWholeGroupOfALocalRunSavesASnapshot() {
    try (CommandProcess job =
        cli.startAsJob("run", SampleModels.ticking(cli), "--checkpoint", saved)) {
      job.awaitOut("tick 3.0").signalGroup("TERM");
      CommandResult stopped = job.await();

      assertThat(stopped.err()).contains("with a snapshot").doesNotContain("warning", "error");
      assertContinues(stopped);
    }
  }

  /** Resumes the ticking model for five more ticks, and returns the number of the last. */
  private int assertContinues(CommandResult stopped) {
    int ticks = (int) stopped.out().lines().count() + 5;
    CommandResult resumed = onOne("--resume", saved, "--until", ticks).succeeded();
    assertThat((stopped.out() + resumed.out()).lines())
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, ticks).mapToObj(n -> "tick " + n + ".0").toList());
    return ticks;
  }
}
