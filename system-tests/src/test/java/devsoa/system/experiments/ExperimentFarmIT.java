package devsoa.system.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.OrphanedWorkers;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Three real servers of one slot each, which are killed, restarted and drained in turn. The model
 * leaves a mark whenever it starts, and from the third setting on it waits for a gate, so the tests
 * know exactly where an experiment stands.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ResourceLock(TestGroup.OWN_SERVERS)
class ExperimentFarmIT {
  private static final List<String> FLAGS = List.of("--slots", "1", "--sandbox", "off");
  private static final int UNGATED_RUNS = 6;
  private static final String MODEL =
      """
      import GenCol.doubleEnt;
      import genDevs.modeling.*;
      import java.nio.file.*;

      public class Gated extends atomic {
        private final int n;
        private final long seed;
        private final String folder;

        public Gated(int n, long seed, String folder) {
          super("gated");
          this.n = n;
          this.seed = seed;
          this.folder = folder;
          addOutport("draw");
        }

        public void initialize() {
          try {
            Files.createTempFile(Path.of(folder), (n > 2 ? "held-" : "free-") + n + "-" + seed + "-", "");
            while (n > 2 && !Files.exists(Path.of(folder, "open"))) {
              Thread.sleep(20);
            }
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
          holdIn("drawing", n);
        }

        public message out() {
          message output = new message();
          output.add(makeContent("draw", new doubleEnt(n + new java.util.Random(seed).nextDouble())));
          return output;
        }

        public void deltint() {
          passivate();
        }
      }
      """;

  private ServerProcesses servers;
  private CommandRunner cli;
  private Path model;
  private ExperimentCsv onOneServer;

  @BeforeAll
  void startAFarmAndTakeTheResultOnOneServer(@TempDir Path folder) throws IOException {
    servers = ServerProcesses.startFarm(folder, 3, FLAGS);
    cli = servers.cli();
    model = cli.write("model/Gated.java", MODEL).getParent();
    Path marks = cli.write("alone/open", "").getParent();
    cli.runInProcess(experiment(marks), "--out", marks.resolve("rows.csv")).succeeded();
    onOneServer = ExperimentCsv.in(marks.resolve("rows.csv"));
    assertThat(onOneServer.column("draw")).hasSize(18).doesNotHaveDuplicates();
  }

  @AfterAll
  void stop() {
    servers.close();
  }

  private List<Object> experiment(Path marks) {
    return List.of(
        "experiment",
        model,
        "--arg",
        "{n}",
        "--arg",
        "{seed}",
        "--arg",
        marks,
        "--vary",
        "n=1..6",
        "--replications",
        3,
        "--seed",
        5);
  }

  /** Starts an experiment without a client, and waits until that many slots are at the gate. */
  private String startUntilHeld(Path marks, int slots) throws IOException {
    Files.createDirectories(marks);
    String id =
        cli.runInProcess(experiment(marks), "--servers", servers.address(0), "--detach")
            .succeeded()
            .out()
            .strip();
    awaitHeld(marks, slots);
    return id;
  }

  private void awaitHeld(Path marks, int count) {
    Eventually.holds(
        () -> marks(marks, "held").size() >= count,
        () -> count + " runs at the gate after:\n" + servers.process(0).err());
  }

  /** One for each start of a run: its setting and seed. */
  private static List<String> marks(Path folder, String kind) {
    return Stream.of(folder.toFile().list())
        .filter(name -> name.startsWith(kind))
        .map(name -> name.substring(0, name.lastIndexOf('-')))
        .toList();
  }

  private ExperimentCsv openTheGateAndFollow(Path marks, String id) throws IOException {
    Files.createFile(marks.resolve("open"));
    Path file = marks.resolve("rows.csv");
    cli.runInProcess("experiments", "follow", id, "--servers", servers.address(0), "--out", file)
        .succeeded();
    ExperimentCsv rows = ExperimentCsv.in(file);
    assertThat(rows.without("server")).isEqualTo(onOneServer.without("server"));
    return rows;
  }

  private String listing() {
    return cli.runInProcess("servers", "--servers", servers.address(0)).succeeded().out();
  }

  @Test
  @Order(1)
  void resultsAreThoseOfOneServerAlsoWhenOneIsKilledMidwayAndAnotherJoins() throws IOException {
    Path marks = cli.folder().resolve("killed");
    String id = startUntilHeld(marks, 3);
    List<ProcessHandle> workers = servers.process(2).handle().descendants().toList();
    servers.process(2).signal("KILL");
    // Without a sandbox too, a worker that is busy in the model dies with its server.
    assertThat(workers).isNotEmpty();
    OrphanedWorkers.awaitGone(workers);
    int port = ServerProcesses.freePorts(1).get(0);
    try (CommandProcess newcomer =
        cli.start(
            "serve",
            "--port",
            port,
            "--data",
            cli.folder().resolve("newcomer"),
            "--join",
            servers.address(1),
            FLAGS)) {
      awaitHeld(marks, 4);
      ExperimentCsv rows = openTheGateAndFollow(marks, id);

      assertThat(rows.column("server"))
          .contains(servers.address(0), servers.address(1), "127.0.0.1:" + port);
      assertThat(marks(marks, "held"))
          .as("the lost run is started again")
          .hasSizeGreaterThan(18 - UNGATED_RUNS);
      Eventually.holds(
          () -> !listing().contains(servers.address(2)), () -> "the killed server to go");
      assertThat(listing()).containsPattern(port + " +up +yes +\\d+ +\\d+ +1 ");

      cli.runInProcess("servers", "drain", "127.0.0.1:" + port).succeeded();
      newcomer.await().succeeded();
      Eventually.holds(() -> !listing().contains(":" + port), () -> "the drained server to go");
    }
  }

  @Test
  @Order(2)
  void anExperimentResumesAfterItsCoordinatorIsKilledWithoutRepeatingFinishedRuns()
      throws IOException {
    Path marks = cli.folder().resolve("resumed");
    String id = startUntilHeld(marks, 2);
    List<String> finished = marks(marks, "free");
    servers.restart(0);
    openTheGateAndFollow(marks, id);

    // Both slots were at the gate, so each run that they had started before that had its row.
    assertThat(finished).isNotEmpty();
    assertThat(marks(marks, "free")).filteredOn(finished::contains).hasSameSizeAs(finished);
    Eventually.holds(
        () -> listing().matches("(?s).*" + servers.address(1) + " +up +yes.*"),
        () -> "the farm to grow together after:\n" + servers.process(1).err());
  }
}
