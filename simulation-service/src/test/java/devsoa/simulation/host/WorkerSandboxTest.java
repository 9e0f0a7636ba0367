package devsoa.simulation.host;

import static devsoa.simulation.host.ScriptedWorker.ask;
import static devsoa.simulation.host.SimulationTestServer.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.SandboxSettings.Mode;
import devsoa.simulation.workers.WorkerSandbox;
import devsoa.simulation.workers.WrittenFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class WorkerSandboxTest {
  @TempDir Path folder;

  @Test
  void aWorkerHasItsOwnFolderAndNoOtherFileOrNetwork() throws Exception {
    Path secret = Files.writeString(folder.resolve("secret"), "token");
    try (ServerSocket listener = listener();
        SimulationTestServer node = sandboxed(SandboxSettings.of(Mode.AUTO));
        Partition other = node.open("other");
        Partition partition = node.open(USER)) {
      assertThat(ask(partition, "read data.txt")).isEqualTo("as uploaded");
      assertThat(ask(partition, "write out.txt x 1")).isEqualTo("done");
      Path othersData = Path.of(ask(other, "model")).getParent().resolveSibling("work/data.txt");
      assertThat(othersData).exists();
      for (String command :
          List.of(
              "read " + secret,
              "read " + othersData,
              "write " + Path.of(ask(partition, "model")).resolveSibling("new") + " x 1",
              "write " + folder.resolve("new") + " x 1",
              "write /dev/shm/new x 1",
              "connect " + listener.getLocalPort())) {
        assertThat(ask(partition, command)).as(command).isEqualTo("refused");
      }
      assertThat(partition.files()).containsExactly(new WrittenFile("out.txt", 1));
    }
  }

  @Test
  void theOperatorCanGrantPathsAndTheNetwork() throws Exception {
    Path readable = Files.writeString(folder.resolve("table"), "1,2");
    Path writable = Files.createDirectory(folder.resolve("device"));
    SandboxSettings grants =
        new SandboxSettings(Mode.AUTO, true, List.of(readable), List.of(writable));
    try (ServerSocket listener = listener();
        SimulationTestServer node = sandboxed(grants);
        Partition partition = node.open(USER)) {
      assertThat(ask(partition, "read " + readable)).isEqualTo("1,2");
      assertThat(ask(partition, "write " + readable + " x 1")).isEqualTo("refused");
      ask(partition, "write " + writable.resolve("motor") + " on 1");
      assertThat(writable.resolve("motor")).hasContent("on");
      assertThat(ask(partition, "connect " + listener.getLocalPort())).isEqualTo("done");
    }
  }

  @Test
  void aSandboxOutlivesTheThreadThatAskedForIt() throws Exception {
    try (SimulationTestServer node = sandboxed(SandboxSettings.of(Mode.AUTO));
        Partition tookTheSpare = node.open(USER)) {
      FutureTask<Partition> opening = new FutureTask<>(() -> node.open(USER));
      Thread thread = new Thread(opening);
      thread.start();
      thread.join();
      try (Partition partition = opening.get()) {
        assertThat(ask(partition, "sleep 200")).isEqualTo("done");
        assertThat(ask(partition, "identity")).isNotEqualTo(ask(tookTheSpare, "identity"));
      }
    }
  }

  @Test
  void withoutBubblewrapAutoSaysSoAndRequireRefuses() throws Exception {
    WorkerSandbox none =
        WorkerSandbox.probe(SandboxSettings.of(Mode.AUTO), List.of(), folder.toString());
    assertThat(none.isActive()).isFalse();
    assertThat(none.notice()).get().asString().contains("No sandbox", "not installed");
    assertThatIOException()
        .isThrownBy(
            () ->
                WorkerSandbox.probe(SandboxSettings.of(Mode.REQUIRE), List.of(), folder.toString()))
        .withMessageContaining("--sandbox off");
  }

  @Test
  void aGrantOfAMissingPathIsRefusedAtStart() {
    Path missing = folder.resolve("missing");
    SandboxSettings grants = new SandboxSettings(Mode.AUTO, false, List.of(missing), List.of());
    assertThatIOException()
        .isThrownBy(() -> WorkerSandbox.probe(grants, List.of(), ""))
        .withMessageContaining(missing.toString());
  }

  private static ServerSocket listener() throws Exception {
    return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  }

  private SimulationTestServer sandboxed(SandboxSettings settings) throws Exception {
    SimulationTestServer node =
        new SimulationTestServer(
            folder, ScriptedWorker.program(), SimulationTestServer.lenient().build(), settings);
    if (node.host.sandboxNotice().isPresent()) {
      node.close();
      String notice = node.host.sandboxNotice().get();
      assumeTrue(System.getenv("CI") != null, notice);
      throw new AssertionError(notice);
    }
    return node;
  }
}
