package devsoa.system.faults;

import static devsoa.system.faults.RelayModel.FOR_EVER;
import static devsoa.system.faults.RelayModel.REAL_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.FaultInjectingProxy;
import devsoa.system.harness.InProcessCommand;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.OrphanedWorkers;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Three servers, of which the second is reached through a proxy. No worker is kept idle. Runs that
 * go on after a loss are in {@link RecoveryIT}.
 */
@ResourceLock(TestGroup.FAULTS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FarmFaultsIT {
  private static final List<String> NO_RECOVERY = List.of("--on-server-loss", "fail");

  @TempDir static Path folder;
  private static FaultInjectingProxy proxy;
  private static ServerProcesses servers;
  private static CommandRunner cli;
  private static String route;

  @BeforeAll
  static void start() throws IOException {
    proxy = new FaultInjectingProxy();
    servers =
        ServerProcesses.start(
            folder,
            3,
            "--peers",
            proxy.address(),
            "--idle-workers",
            "0",
            "--peer-timeout",
            "6s",
            "--lease",
            "7s");
    proxy.forwardTo(Integer.parseInt(servers.address(1).split(":")[1]));
    cli = servers.cli();
    route = String.join(",", servers.address(0), proxy.address(), servers.address(2));
  }

  @BeforeEach
  void restoreTheFarm() {
    proxy.reset();
    for (int i = 0; i < 3; i++) {
      if (!servers.process(i).handle().isAlive()) {
        servers.restart(i);
      }
    }
  }

  @AfterAll
  static void stop() throws IOException {
    servers.close();
    proxy.close();
  }

  @Test
  void brokenConnectionsLoseAndRepeatNoStep() {
    proxy.breakOneIn(6);
    CommandResult outcome = cli.runInProcess(RelayModel.run(route, 300, "nothing")).succeeded();
    assertThat(outcome.out()).isEqualTo(RelayModel.console(300));
    assertThat(proxy.takeBreakCount()).isGreaterThan(10);
  }

  @Test
  void brokenConnectionsLoseAndRepeatNoRealTimeMessage() {
    proxy.breakOneIn(10);
    CommandResult outcome =
        cli.runInProcess(RelayModel.run(route, 100, "nothing"), REAL_TIME).succeeded();
    assertThat(outcome.out().lines())
        .containsExactlyInAnyOrderElementsOf(RelayModel.console(100).lines().toList());
    assertThat(proxy.takeBreakCount()).isGreaterThan(10);
  }

  @Test
  void aKilledServerEndsItsRunAndItsWorkersDieWithIt() {
    InProcessCommand run =
        cli.startInProcess(RelayModel.run(route, FOR_EVER, "nothing"), NO_RECOVERY)
            .awaitOut("hop 9 ");
    List<ProcessHandle> workers = workersOf(2);
    servers.process(2).signal("KILL");

    run.await().failed(3, servers.address(2) + " was running c");
    assertThat(workers).isNotEmpty();
    OrphanedWorkers.awaitGone(workers);
    awaitNoWorkers(0, 1);
  }

  @Test
  void aFrozenServerEndsItsRunsAndServesAgainOnceThawed() {
    try {
      freezeTheThirdServerDuringBothKindsOfRun();
    } finally {
      servers.process(2).signal("CONT");
    }
    assertThat(cli.runInProcess(RelayModel.run(route, 6, "nothing")).succeeded().out())
        .isEqualTo(RelayModel.console(6));
    awaitNoWorkers(0, 1, 2);
  }

  @Test
  void aServerInALongTransitionIsWaitedForAndNamed() {
    // Longer than the peer timeout and the lease.
    String id = detach(RelayModel.run(route, 6, "sleep:8000"));
    Eventually.holds(
        () -> show(id).contains("relay/b in deltext"), () -> "the busy one in:\n" + show(id));
    assertThat(runs("follow", id).succeeded().out()).isEqualTo(RelayModel.console(6));
  }

  @Test
  void whenTheCoordinatorDiesTheOthersFreeTheirWorkersAndItsRestartShowsTheRunFailed() {
    String id = detach(RelayModel.run(route, FOR_EVER, "nothing"), REAL_TIME);
    InProcessCommand follower =
        cli.startInProcess("runs", "follow", id, "--servers", servers.address(0))
            .awaitOut("hop 9 ");
    assertThat(workersOf(1)).isNotEmpty();
    servers.process(0).signal("KILL");
    servers.restart(0);
    follower.await().failed(3);
    assertThat(runs("follow", id).failed(3).out()).contains(RelayModel.console(6).lines().toList());
    assertThat(scratchOf(0)).isEmpty();
    awaitNoWorkers(1, 2);
    assertThat(servers.process(1).err()).contains(id);
  }

  @Test
  void aRunOutlivesItsKilledCoordinatorAndItsFollowerMissesNothing() {
    String two = servers.address(0) + "," + servers.address(2);
    List<String> relay = RelayModel.run(two, 3000, "nothing");
    Path unbroken = folder.resolve("unbroken.csv");
    Path restarted = folder.resolve("restarted.csv");
    cli.runInProcess(RelayModel.run(servers.address(0), 3000, "nothing"), "--trace", unbroken)
        .succeeded();
    InProcessCommand run =
        cli.with("DEVSOA_RESTART_WAIT", "5min")
            .startInProcess(relay, "--trace", restarted)
            .awaitOut("hop 9 ");

    servers.process(0).signal("KILL");
    servers.restart(0);

    CommandResult outcome = run.await().succeeded();
    assertThat(outcome.out()).isEqualTo(RelayModel.console(3000));
    assertThat(outcome.err()).containsOnlyOnce("The coordinating server restarted");
    assertThat(restarted).hasSameTextualContentAs(unbroken);
  }

  @Test
  void aFrozenCoordinatorIsNamedWithItsComponentsAndTheTraceSoFarIsKept() throws IOException {
    Path trace = folder.resolve("frozen.jsonl");
    Path report = folder.resolve("frozen.json");
    List<Object> endless =
        List.of("run", SampleModels.ticking(cli), "--servers", servers.address(0));
    InProcessCommand run =
        cli.with("DEVSOA_RESTART_WAIT", "0")
            .startInProcess(endless, "--trace", trace, "--report", report)
            .awaitOut("tick 500.0\n");
    servers.process(0).signal("STOP");
    try {
      run.await().failed(3, servers.address(0), "frozen", "clock, listener");
    } finally {
      servers.process(0).signal("CONT");
    }
    runs("cancel", JsonOutput.in(report).get("runId").asText()).succeeded();

    assertThat(JsonOutput.rows(trace)).hasSizeGreaterThanOrEqualTo(500);
    assertThat(JsonOutput.in(report).get("state").asText()).isEqualTo("failed");
  }

  /** Last, so that the server need not be started again. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aServerThatIsToldToStopEndsItsRunsAndLeavesNothingBehind() {
    InProcessCommand run =
        cli.startInProcess(RelayModel.run(route, FOR_EVER, "sleep:600000"), NO_RECOVERY);
    run.awaitOut("hop 4 ");
    List<ProcessHandle> workers = workersOf(1);
    servers.process(1).signal("TERM");
    assertThat(servers.process(1).await().succeeded().err()).contains("Stopped");
    assertThat(workers).isNotEmpty().noneMatch(OrphanedWorkers::isRunning);
    assertThat(scratchOf(1)).isEmpty();
    run.await().failed(3, "was running b");
  }

  @Test
  void aWorkerThatIsKilledFromOutsideFailsItsRunAtOnce() {
    InProcessCommand run =
        cli.startInProcess(RelayModel.run(route, FOR_EVER, "nothing"), REAL_TIME);
    run.awaitOut("hop 9 ");
    workersOf(2).stream()
        .filter(worker -> worker.children().findAny().isEmpty())
        .forEach(ProcessHandle::destroyForcibly);
    run.await().failed(1, servers.address(2), "killed from outside");
  }

  private static void freezeTheThirdServerDuringBothKindsOfRun() {
    List<String> endless = RelayModel.run(route, FOR_EVER, "nothing");
    Path logicalTrace = folder.resolve("logical.jsonl");
    Path realTrace = folder.resolve("real.jsonl");
    InProcessCommand real =
        cli.startInProcess(endless, REAL_TIME, "--trace", realTrace).awaitOut("hop 9 ");
    InProcessCommand logical =
        cli.startInProcess(endless, NO_RECOVERY, "--trace", logicalTrace).awaitOut("hop 9 ");
    servers.process(2).signal("STOP");
    for (InProcessCommand run : List.of(real, logical)) {
      CommandResult outcome = run.await().failed(3, servers.address(2) + " was running c");
      assertThat(outcome.out()).contains(RelayModel.console(6).lines().toList());
    }
    assertThat(logicalTrace).content().contains("relay/a", "relay/b", "relay/c");
    assertThat(realTrace).content().contains("relay/a", "relay/b", "relay/c");
  }

  private static String detach(Object... run) {
    return cli.runInProcess(Stream.concat(Stream.of(run), Stream.of("--detach")).toArray())
        .succeeded()
        .out()
        .strip();
  }

  private static CommandResult runs(String command, String id) {
    return cli.runInProcess("runs", command, id, "--servers", servers.address(0));
  }

  private static String show(String id) {
    CommandResult shown = runs("show", id);
    return shown.out() + shown.err();
  }

  private static List<ProcessHandle> workersOf(int server) {
    return servers.process(server).handle().descendants().toList();
  }

  private static List<Path> scratchOf(int server) {
    try (Stream<Path> folders = Files.list(servers.data(server).resolve("scratch"))) {
      return folders.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void awaitNoWorkers(int... positions) {
    for (int server : positions) {
      Eventually.holds(
          () -> workersOf(server).isEmpty() && scratchOf(server).isEmpty(),
          () -> "server " + server + " to free its workers");
    }
  }
}
