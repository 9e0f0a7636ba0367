package devsoa.simulation.host;

import static devsoa.simulation.host.ScriptedWorker.ask;
import static devsoa.simulation.host.ScriptedWorker.command;
import static devsoa.simulation.host.SimulationTestServer.USER;
import static devsoa.simulation.host.SimulationTestServer.eventually;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.protocol.Recording;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.simulation.FarmException.Refused;
import devsoa.simulation.FarmException.ServerLost;
import devsoa.simulation.FarmException.WorkerDied;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.workers.ClassDataArchive;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.WorkerInstallation;
import devsoa.simulation.workers.WrittenFile;
import devsoa.uploads.Upload;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workers on one server: their reuse, their limits and their ends. */
@Timeout(180)
class WorkerLifecycleTest {
  @TempDir static Path folder;
  private static SimulationTestServer node;

  @BeforeAll
  static void start() throws Exception {
    WorkerLimits.Builder limits = SimulationTestServer.lenient();
    limits.scratchBytes = 1 << 20;
    limits.messageBytes = 1 << 20;
    limits.maxWorkers = 2;
    limits.maxThreads = 100;
    node = node(limits);
  }

  @AfterAll
  static void stop() throws Exception {
    node.close();
  }

  @Test
  void aFinishedWorkerServesTheSameUserAndModelAgainAndNoOther() throws Exception {
    try (SimulationTestServer server = node(SimulationTestServer.lenient())) {
      String first = finish(server.open("reuser"));
      assertThat(finish(server.open("other"))).isNotEqualTo(first);
      Upload changed =
          new Upload(
              "m",
              List.of(
                  SimulationTestServer.MODEL.files().get(0),
                  SimulationTestServer.file("data.txt", "new")),
              null);
      String id = server.store.put("reuser", changed);
      PartitionSpec spec =
          new PartitionSpec("changed", "reuser", id, "M", List.of(server.address), 0, false);
      assertThat(finish(server.host.launcher().open(spec))).isNotEqualTo(first);
      assertThat(finish(server.open("reuser"))).isEqualTo(first);
    }
  }

  @Test
  void aWorkerThatDidNotFinishIsNotUsedAgain() {
    String first;
    try (Partition partition = node.open(USER)) {
      first = ask(partition, "identity");
    }
    assertThat(finish(node.open(USER))).isNotEqualTo(first);
  }

  @Test
  void aClosedPartitionCannotReachTheNextRunOfItsWorker() {
    Partition earlier = node.open("again");
    String worker = finish(earlier);
    try (Partition later = node.open("again")) {
      ask(later, "write out.txt x 1");
      assertThatThrownBy(earlier::files).hasMessageContaining("is closed");
      assertThat(ask(later, "identity")).isEqualTo(worker);
    }
  }

  @Test
  void whatOneRunWritesIsNotThereForTheNext() {
    Partition partition = node.open(USER);
    ask(partition, "write data.txt x 11");
    finish(partition);
    try (Partition next = node.open(USER)) {
      assertThat(ask(next, "read data.txt")).isEqualTo("as uploaded");
      assertThat(next.files()).isEmpty();
    }
  }

  @Test
  void aChangedDataFileComesBackButALinkDoesNot() throws Exception {
    Path secret = Files.writeString(Files.createTempDirectory(folder, "x").resolve("s"), "secret");
    Path scratch;
    try (Partition partition = node.open(USER)) {
      scratch = Path.of(ask(partition, "model")).getParent().getParent();
      ask(partition, "write data.txt x 11");
      ask(partition, "link file " + secret);
      ask(partition, "link folder " + secret.getParent());
      assertThat(partition.files()).containsExactly(new WrittenFile("data.txt", 11));
      assertThatThrownBy(() -> partition.copy("folder/s", OutputStream.nullOutputStream()))
          .isInstanceOf(Refused.class);
    }
    eventually(() -> !Files.exists(scratch));
    assertThat(secret).hasContent("secret");
  }

  @Test
  void aWorkerGetsNothingOfTheServersEnvironment() {
    try (Partition partition = node.open(USER)) {
      assertThat(System.getenv()).containsKey("PATH");
      assertThat(ask(partition, "environment").split(" ")).doesNotContain("PATH", "HOME");
    }
  }

  @Test
  void aWorkerThatRunsOutOfHeapIsToldTheLimit() {
    try (Partition partition = node.open(USER)) {
      assertThatThrownBy(() -> ask(partition, "hoard"))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContainingAll("out of memory", "64 MiB");
    }
  }

  @Test
  void aWorkerThatWritesTooMuchIsStopped() throws Exception {
    try (Partition partition = node.open(USER)) {
      ask(partition, "write a x 700000");
      CompletableFuture.runAsync(() -> ask(partition, "write b x 700000"));
      assertThat(partition.lost().get(120, SECONDS))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContaining("scratch limit of 1 MiB");
      assertThatThrownBy(partition::files).hasMessageContaining("scratch limit");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWorkerThatStartsTooManyProcessesIsStopped() throws Exception {
    try (Partition partition = node.open(USER)) {
      // Each shell has three children, so the worker's own threads stay under the limit.
      CompletableFuture.runAsync(() -> ask(partition, "spawn 25"));
      assertThat(partition.lost().get(120, SECONDS))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContainingAll("more than 100 threads and processes", "--max-threads");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scribble 7fffffff", "scribble 000000037f7f7f", "send 0 1 2000000"})
  void aDamagedOrOversizedFrameEndsOnlyThatWorker(String command) {
    try (Partition bystander = node.open(USER);
        Partition partition = node.open(USER)) {
      assertThatThrownBy(() -> ask(partition, command))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContaining("limit of 1 MiB");
      assertThat(ask(bystander, "sleep 0")).isEqualTo("done");
      bystander.call(new Request.Finish());
    }
  }

  @Test
  void aRecordingMayExceedTheMessageLimitButOtherRequestsMayNot() {
    String large = "x".repeat(2 << 20);
    RunOptions.Builder options = new RunOptions.Builder();
    options.replay = Optional.of(new Recording(List.of(new Recording.Bypassed(large)), 1));
    try (Partition partition = node.open(USER)) {
      assertThat(partition.call(new Request.Build("M", List.of(), options.build())))
          .isInstanceOf(Reply.Finished.class);
      assertThatThrownBy(() -> ask(partition, large)).hasMessageContaining("limit of 1 MiB");
    }
  }

  @Test
  void aWorkerThatIgnoresItsCreditIsStopped() throws Exception {
    try (Partition partition = node.open(USER)) {
      ask(partition, "report 70");
      assertThat(partition.lost().get(120, SECONDS))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContaining("credit");
    }
  }

  @Test
  void aWorkerThatExplainsItsOwnFailureIsNotAlsoLost() {
    try (Partition partition = node.open(USER)) {
      assertThat(partition.call(command("confess"))).isInstanceOf(Reply.Failed.class);
      assertThatThrownBy(() -> partition.call(new Request.Finish())).isInstanceOf(WorkerDied.class);
      assertThat(partition.lost()).isNotDone();
    }
  }

  @Test
  void aWorkerBeyondTheLimitIsRefusedUntilOneIsFree() {
    try (Partition first = node.open(USER)) {
      Partition second = node.open(USER);
      assertThatThrownBy(() -> node.open(USER))
          .isInstanceOf(Refused.class)
          .hasMessageContaining("limit of 2 workers");
      String freed = finish(second);
      assertThat(finish(node.open(USER))).isEqualTo(freed).isNotEqualTo(ask(first, "identity"));
    }
  }

  @Test
  void anIdleWorkerEndsWhenANewWorkerWouldExceedTheLimit() throws Exception {
    Partition finished = node.open(USER);
    Path model = Path.of(ask(finished, "model"));
    finish(finished);
    try (Partition first = node.open("first");
        Partition second = node.open("second")) {
      eventually(() -> !Files.exists(model));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWorkerIsTheFirstChoiceOfTheOomKiller() {
    try (Partition partition = node.open(USER)) {
      assertThat(ask(partition, "read /proc/self/oom_score_adj").strip()).isEqualTo("1000");
    }
  }

  @Test
  void idleWorkersEndInTimeAndAllEndWithTheirServer() throws Exception {
    WorkerLimits.Builder limits = SimulationTestServer.lenient();
    limits.idleTime = Duration.ofMillis(10);
    SimulationTestServer brief = node(limits);
    try (brief) {
      Partition finished = brief.open(USER);
      Path model = Path.of(ask(finished, "model"));
      finish(finished);
      eventually(() -> !Files.exists(model));
      Partition busy = brief.open(USER);
      busy.call(command("sleep 600000"));
      assertThat(workersOf(brief)).isPositive();
      brief.host.close();
      assertThatThrownBy(() -> busy.call(new Request.Await())).isInstanceOf(ServerLost.class);
    }
    assertThat(workersOf(brief)).isZero();
    assertThat(brief.scratch).isEmptyDirectory();
  }

  @Test
  void aWorkerThatCannotStartIsTheFarmsFailure() throws Exception {
    WorkerInstallation absent =
        new WorkerInstallation(
            "Absent", ScriptedWorker.program().classPath(), ClassDataArchive.NONE);
    try (SimulationTestServer broken =
        new SimulationTestServer(
            folder, absent, SimulationTestServer.lenient().build(), SandboxSettings.OFF)) {
      assertThatThrownBy(() -> broken.open(USER))
          .isInstanceOf(ServerLost.class)
          .hasMessageContainingAll("cannot start a worker", "Absent");
      assertThat(broken.partitions()).isZero();
    }
  }

  private static long workersOf(SimulationTestServer server) {
    String name = server.scratch.getParent().getFileName().toString();
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().commandLine().orElse("").contains(name))
        .count();
  }

  /** Ends a run cleanly, and says which worker had it. */
  private static String finish(Partition partition) {
    try (partition) {
      String identity = ask(partition, "identity");
      partition.call(new Request.Finish());
      return identity;
    }
  }

  private static SimulationTestServer node(WorkerLimits.Builder limits) throws Exception {
    return new SimulationTestServer(
        folder, ScriptedWorker.program(), limits.build(), SandboxSettings.OFF);
  }
}
