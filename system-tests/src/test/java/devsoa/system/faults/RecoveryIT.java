package devsoa.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.RecoveryInfo;
import devsoa.client.results.RunState;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.RequiredPrograms;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs in logical time lose servers, and must leave the console, trace and file of an unbroken run.
 * Losing a server takes seconds, so each test factory brings several runs to their points, injects
 * one fault for all of them, and returns the checks.
 */
@ResourceLock(TestGroup.FAULTS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RecoveryIT {
  /** A hop at station c, which is on server 2. */
  private static final int HOP_AT_C = 11;

  /** A later hop at station b, which is on server 1 in a run on three servers. */
  private static final int HOP_AT_B = 22;

  /** The hop at station c in which the variant "throwing" fails. */
  private static final int THROWING_HOP = 26;

  /** At station a, which is on server 0. */
  private static final int LAST_HOP = 30;

  /** Less than a snapshot of the variant "large", and more than any other file of these runs. */
  private static final String FILE_SIZE_LIMIT = "1500000";

  @TempDir static Path folder;
  private static Path writable;
  private static ServerProcesses servers;
  private static CommandRunner cli;
  private static FarmClientFactory clients;
  private static FarmClient farm;
  private static TokenRingRun.Output unbroken;
  private static TokenRingRun.Output unbrokenWithInput;

  @BeforeAll
  static void start() throws IOException {
    writable = Files.createDirectory(folder.resolve("writable"));
    servers = ServerProcesses.start(folder, 3, "--allow-write", writable);
    cli = servers.cli();
    clients = new FarmClientFactory(cli.home());
    farm = clients.connect(servers.address(0), ServerProcesses.TOKEN);
    unbroken = finish(startOn("plain", 0));
    unbrokenWithInput = finish(giveInput(startOn("plain", 0)));
  }

  @BeforeEach
  void restartStoppedServers() {
    IntStream.range(0, 3)
        .filter(server -> !servers.process(server).handle().isAlive())
        .forEach(servers::restart);
  }

  @AfterAll
  static void stop() {
    clients.close();
    servers.close();
  }

  @TestFactory
  @Order(1)
  List<DynamicTest> serversAreFrozen() throws IOException {
    try {
      return loseTwoServers("STOP");
    } finally {
      servers.process(1).signal("CONT");
      servers.process(2).signal("CONT");
    }
  }

  /** Last, so that the servers need not be started again. */
  @TestFactory
  @Order(3)
  List<DynamicTest> serversAreKilled() throws IOException {
    return loseTwoServers("KILL");
  }

  private static List<DynamicTest> loseTwoServers(String signal) throws IOException {
    TokenRingRun inStep = startOn("plain", 0, 1, 2).holdAt(HOP_AT_C);
    TokenRingRun inRecovery = startOn("plain", 0, 1, 2).holdAt(HOP_AT_C);
    TokenRingRun atEnd = startOn("plain", 0, 2).holdAt(LAST_HOP);
    TokenRingRun inSave = giveInput(startOn("plain", 0, 2));

    // A call cannot end while its worker is frozen, and a live server is waited for.
    List<ProcessHandle> frozenWorkers = servers.process(2).signalDescendants("STOP");
    Path file = folder.resolve(signal + ".checkpoint");
    CompletableFuture<CheckpointInfo> save =
        CompletableFuture.supplyAsync(() -> inSave.remote().saveCheckpoint(file));
    Eventually.holds(
        () -> inSave.remote().status().waiting().servers().contains(servers.address(2)),
        () -> "the save to begin");
    atEnd.release(LAST_HOP);
    Eventually.holds(
        () -> atEnd.remote().status().waiting().servers().contains(servers.address(2)),
        () -> "the run to ask its workers to finish");
    servers.process(2).signal(signal);

    inRecovery.awaitArrivals(HOP_AT_C, 2);
    frozenWorkers.forEach(ProcessHandle::destroyForcibly);
    boolean wasRecovering = inRecovery.remote().status().waiting().recovering();
    inStep.moveHold(HOP_AT_C, HOP_AT_B);
    servers.process(1).signal(signal);

    inRecovery.awaitArrivals(HOP_AT_C, 3);
    inRecovery.release(HOP_AT_C);
    inStep.awaitArrivals(HOP_AT_B, 2);
    inStep.release(HOP_AT_B);

    return List.of(
        dynamicTest(
            "a run goes on after losing two servers in turn, each during a step",
            () -> {
              assertThat(inStep.output()).isEqualTo(unbroken);
              assertThat(lostServers(inStep)).containsExactly(addresses(2), addresses(1));
              assertThat(inStep.follow().err())
                  .contains(servers.address(2) + " was running c", "2 servers that are left");
            }),
        dynamicTest(
            "a run goes on after losing a server during a recovery",
            () -> {
              assertThat(wasRecovering).isTrue();
              assertThat(inRecovery.output()).isEqualTo(unbroken);
              assertThat(lostServers(inRecovery)).containsExactly(addresses(2, 1));
            }),
        dynamicTest(
            "a server that is lost after the last step does not take the model's file with it",
            () -> {
              assertThat(atEnd.output()).isEqualTo(unbroken);
              assertThat(lostServers(atEnd)).containsExactly(addresses(2));
            }),
        dynamicTest(
            "a save ends after a loss, and the run stays paused and keeps its live input",
            () -> {
              CheckpointInfo saved = save.join();
              assertThat(saved.snapshot()).isTrue();
              assertThat(inSave.remote().status().state()).isEqualTo(RunState.PAUSED);
              assertThat(inSave.remote().status().iterations()).isEqualTo(saved.iterations());
              assertThat(finish(inSave)).isEqualTo(unbrokenWithInput);
              assertThat(lostServers(inSave)).containsExactly(addresses(2));
              assertThat(resume(file)).isEqualTo(fromHop(16, unbrokenWithInput));
            }));
  }

  /** A service manager signals every process of a service, in no fixed order. */
  @TestFactory
  @Order(2)
  List<DynamicTest> aServerGetsSigtermAfterItsWorkers() throws IOException {
    TokenRingRun openFile = startOn("openFile", 0, 2).holdAt(HOP_AT_C);
    TokenRingRun clock = startOn("clock", 0, 2).holdAt(HOP_AT_C);
    TokenRingRun throwing = startOn("throwing", 0, 1, 2).holdAt(HOP_AT_C);
    TokenRingRun throwingAtLoss = startOn("throwing", 0, 2).holdAt(THROWING_HOP);

    servers.process(2).signalDescendants("TERM");
    // The workers must outlive the signal, or their runs would blame the model.
    openFile.moveHold(HOP_AT_C, HOP_AT_C + 3);
    servers.process(2).signal("TERM");
    servers.process(2).await().succeeded();
    openFile.release(HOP_AT_C + 3);
    clock.release(HOP_AT_C);
    throwing.release(HOP_AT_C);
    throwingAtLoss.release(THROWING_HOP);

    return List.of(
        dynamicTest(
            "a model that holds an open file is run again from the start",
            () -> {
              assertThat(openFile.output()).isEqualTo(unbroken);
              assertThat(lostServers(openFile)).containsExactly(addresses(2));
              assertThat(openFile.follow().err()).contains("Running again from the start");
            }),
        dynamicTest(
            "a model that does not repeat fails its run, which shows nothing twice",
            () -> {
              CommandResult result =
                  clock.follow().failed(3, servers.address(2), "did not repeat", "wall clock");
              assertThat(unbroken.console()).startsWith(result.out().replaceAll("(?m)^\\d+ ", ""));
              assertThat(result.out()).contains("hop 10 ");
            }),
        dynamicTest(
            "a model's own failure is not retried, although a server could be spared",
            () -> {
              CommandResult result = throwing.follow().failed(1, "ring/c", "dropped the token");
              assertThat(result.out() + fromHop(27, unbroken)).isEqualTo(unbroken.console());
              assertThat(throwing.arrivals(THROWING_HOP)).isOne();
              assertThat(lostServers(throwing)).containsExactly(addresses(2));
            }),
        dynamicTest(
            "a failure in the step during which a server was lost is still the model's",
            () -> {
              CommandResult result = throwingAtLoss.follow().failed(1, "dropped the token");
              assertThat(result.out() + fromHop(27, unbroken)).isEqualTo(unbroken.console());
            }));
  }

  /** A limit on the size of a process's files stands in for a full disk. */
  @TestFactory
  @Order(2)
  List<DynamicTest> aDiskIsFullDuringASave() throws IOException {
    RequiredPrograms.require("prlimit", "--version");
    TokenRingRun run = startOn("large", 0, 2).step(5);
    Path file = Files.createDirectory(folder.resolve("saved")).resolve("large.checkpoint");
    List<Object> save =
        List.of("runs", "checkpoint", run.remote().id(), file, "--servers", servers.address(0));
    cli.runInProcess(save).succeeded();
    byte[] earlier = Files.readAllBytes(file);
    CommandResult onClient = cli.runWithFileSizeLimit(FILE_SIZE_LIMIT, save);

    CommandResult onServer;
    servers.process(0).limitFileSize(FILE_SIZE_LIMIT);
    try {
      run.step(5);
      onServer = cli.runInProcess(save);
      servers.process(2).signal("KILL");
      Eventually.holds(() -> !lostServers(run).isEmpty(), () -> "the run to recover");
    } finally {
      servers.process(0).limitFileSize("unlimited");
    }

    return List.of(
        dynamicTest(
            "the save fails, and the file keeps the earlier checkpoint",
            () -> {
              onClient.failed(2, file.toString(), "File too large");
              onServer.failed(3, "File too large");
              assertThat(file).hasBinaryContent(earlier);
              assertThat(file.getParent().toFile().list()).hasSize(1);
              assertThat(resume(file)).isEqualTo(fromHop(6, unbroken));
            }),
        dynamicTest(
            "a paused run recovers from its earlier snapshot",
            () -> {
              RecoveryInfo recovery = run.remote().status().recoveries().get(0);
              assertThat(recovery.fromIteration()).isEqualTo(5);
              assertThat(recovery.iteration()).isEqualTo(10);
              assertThat(finish(run)).isEqualTo(unbroken);
            }));
  }

  private static TokenRingRun startOn(String variant, int... positions) throws IOException {
    return new TokenRingRun(cli, farm, writable, variant, addresses(positions));
  }

  /**
   * Leaves the run paused after hop 15. Of its three inputs to station c, one is pending in a
   * snapshot, one was delivered after the snapshot, and one is pending and not in the snapshot.
   */
  private static TokenRingRun giveInput(TokenRingRun run) {
    run.step(6).remote().inject("c", "add", "100", 19.5);
    run.remote().saveCheckpoint(folder.resolve("unused.checkpoint"));
    run.step(3).remote().inject("c", "add", "2000", null);
    run.step(6).remote().inject("c", "add", "30000", 24.5);
    return run;
  }

  private static TokenRingRun.Output finish(TokenRingRun paused) throws IOException {
    paused.remote().resume();
    return paused.output();
  }

  /** The console of a run that is resumed from this file. */
  private static String resume(Path file) {
    return cli.runInProcess(
            List.of("run", "--resume", file, "--servers", servers.address(0)),
            List.of("--out-dir", file + ".out"))
        .succeeded()
        .out();
  }

  private static String fromHop(int hop, TokenRingRun.Output whole) {
    return whole.console().substring(whole.console().indexOf("hop " + hop + " "));
  }

  private static List<List<String>> lostServers(TokenRingRun run) {
    return run.remote().status().recoveries().stream().map(RecoveryInfo::lostServers).toList();
  }

  private static List<String> addresses(int... positions) {
    return IntStream.of(positions).mapToObj(servers::address).toList();
  }
}
