package devsoa.cli.faults;

import static devsoa.cli.faults.Relay.FOR_EVER;
import static devsoa.cli.faults.Relay.REAL_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.testing.Cli;
import devsoa.cli.testing.Eventually;
import devsoa.cli.testing.Outcome;
import devsoa.cli.testing.Programs;
import devsoa.cli.testing.Running;
import devsoa.cli.testing.Servers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model misbehaves on the second of two servers, while another run there goes on unharmed. */
class MisbehavingModelsIT {
  @TempDir static Path folder;
  private static Servers servers;
  private static Cli cli;
  private static String bystander;

  @BeforeAll
  static void start() {
    servers =
        Servers.start(
            folder, 2, "--worker-heap", "64M", "--transition-time", "5s", "--max-scratch", "1M");
    cli = servers.cli();
    List<String> slowly = List.of("--real-time", "--time-scale", "0.5", "--detach");
    bystander = cli.runHere(relay(FOR_EVER, "nothing"), slowly).succeeded().out().strip();
    Eventually.holds(
        () -> bystanderReport().contains("\"running\""), MisbehavingModelsIT::bystanderReport);
  }

  @AfterEach
  void theBystanderIsUnharmed() {
    assertThat(bystanderReport()).contains("\"running\"");
  }

  private static String bystanderReport() {
    return cli.runHere("runs", "show", bystander, "--servers", servers.address(0)).out();
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  @ParameterizedTest
  @CsvSource({
    "throw, dropped the baton",
    "exit, System.exit",
    "recurse, StackOverflow",
    "hoard, heap",
    "spin, deltext"
  })
  void aModelThatGoesWrongFailsItsOwnRunAndIsNamed(String deed, String explanation) {
    Outcome outcome = cli.runHere(relay(9, deed)).failed(1, "relay/b", explanation);
    assertThat(outcome.out()).isEqualTo(Relay.console(5));
  }

  @ParameterizedTest
  @CsvSource({"throw, dropped the baton", "exit, System.exit", "hoard, heap", "spin, deltext"})
  void soItDoesInRealTime(String deed, String explanation) {
    Outcome outcome = cli.runHere(relay(9, deed), REAL_TIME).failed(1, "relay/b", explanation);
    assertThat(outcome.out()).contains("hop 5 at b");
  }

  @Test
  void aZeroTimeLoopAcrossServersFailsItsRun() {
    cli.runHere(relay(FOR_EVER, "race"), "--max-iterations-at-instant", 200).failed(1, "relay/");
  }

  @Test
  void aModelThatFillsItsScratchFolderIsStopped() {
    cli.runHere(relay(9, "litter")).failed(1, servers.address(1), "scratch limit of 1 MiB");
  }

  @Test
  void aFileThatAModelWritesOnAnotherServerComesBack() {
    Path out = folder.resolve("out");
    cli.runHere(relay(6, "write:42"), "--out-dir", out).succeeded();
    assertThat(out.resolve("result.txt")).hasContent("42");
  }

  @Test
  void aModelReachesNeitherTheServersFilesNorItsNetwork() throws IOException {
    Programs.require("bwrap", "--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true");
    Path secret = cli.write("server1/secret.txt", "not for models");
    assertThat(cli.runHere(relay(6, "read:" + secret)).succeeded().out()).contains("denied");
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(cli.runHere(relay(6, "connect:" + listener.getLocalPort())).succeeded().out())
          .contains("denied");
    }
  }

  @Test
  void theTokenIsNeitherInAWorkersEnvironmentNorInALog() {
    assertThat(cli.runHere(relay(6, "environment")).succeeded().out())
        .contains("LC_ALL")
        .doesNotContain(Servers.TOKEN);
    assertThat(servers.process(1).err()).contains(bystander).doesNotContain(Servers.TOKEN);
  }

  @Test
  void withoutASandboxAWorkerInAnEndlessTransitionStillDiesWithItsServer(@TempDir Path own) {
    try (Servers bare = Servers.start(own, 1, "--sandbox", "off");
        Running run = bare.cli().start(Relay.run(bare.list(), 9, "spin"))) {
      run.awaitOut("hop 4 ");
      List<ProcessHandle> workers = bare.process(0).handle().descendants().toList();
      assertThat(workers).isNotEmpty();
      try {
        bare.process(0).signal("KILL");
        Processes.awaitGone(workers);
      } finally {
        workers.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static List<String> relay(int hops, String deed) {
    return Relay.run(servers.list(), hops, deed);
  }
}
