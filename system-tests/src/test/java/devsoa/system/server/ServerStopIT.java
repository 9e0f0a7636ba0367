package devsoa.system.server;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.InProcessCommand;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** What a client sees when its only server is told to stop, or freezes. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ResourceLock(TestGroup.FAULTS)
class ServerStopIT {

  @TempDir static Path folder;
  private static ServerProcesses servers;
  private static CommandRunner cli;
  private static List<Object> endlessRun;

  @BeforeAll
  static void start() {
    servers = ServerProcesses.start(folder, 1);
    cli = servers.cli().with("DEVSOA_SERVER", servers.address(0));
    endlessRun = List.of("run", SampleModels.ticking(cli), "--servers", servers.address(0));
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  @Test
  @Order(1)
  void sigtermEndsRunsAndWorkersInOrderAndARestartStillKnowsTheRun() {
    InProcessCommand run = cli.startInProcess(endlessRun).awaitOut("tick 2.0\n");
    List<ProcessHandle> workers = servers.process(0).handle().children().toList();

    servers.process(0).signal("TERM");

    assertThat(servers.process(0).await().succeeded().err()).contains("Stopped");
    assertThat(workers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    String id = run.await().failed(3).err().replaceFirst("(?s)Run (\\w+) on .*", "$1");
    servers.restart(0);
    assertThat(cli.runInProcess("runs", "list").out()).containsPattern(" failed .* Ticking ");
    assertThat(cli.runInProcess("runs", "show", id).out()).contains("shut down");
  }

  @Test
  @Order(2)
  void aFrozenCoordinatorIsNamedWithItsComponentsAndTheTraceSoFarIsKept() throws IOException {
    try (CommandProcess run = cli.start(endlessRun, "--trace", "t.jsonl", "--report", "r.json")) {
      run.awaitOut("tick 500.0\n");

      servers.process(0).signal("STOP");

      run.await().failed(3, servers.address(0), "frozen", "clock, listener");
      assertThat(JsonOutput.rows(folder.resolve("t.jsonl"))).hasSizeGreaterThanOrEqualTo(500);
      assertThat(JsonOutput.in(folder.resolve("r.json")).get("state").asText()).isEqualTo("failed");
    }
  }
}
