package devsoa.system.server;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.InProcessCommand;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Draining the servers of a run that would never end. */
@ResourceLock(TestGroup.OWN_SERVERS)
class DrainIT {
  /** Three counters print in turn. The constructor waits until the file of its argument exists. */
  private static final String MODEL =
      """
      import genDevs.modeling.*;

      public class Counters extends digraph {
        public Counters(String gate) throws InterruptedException {
          super("counters");
          while (!new java.io.File(gate).exists()) {
            Thread.sleep(20);
          }
          for (int first = 1; first <= 3; first++) {
            add(new Counter(first));
          }
        }
      }

      class Counter extends atomic {
        private int count;

        Counter(int first) { super("counter" + first); count = first; }
        public void initialize() { holdIn("counting", count); }
        public void deltint() {
          System.out.println(count);
          count += 3;
          holdIn("counting", 3);
        }
      }
      """;

  @Test
  void aRunLeavesAServerThatIsDrainedDuringItsSetUpOrWhileItIsPaused(@TempDir Path folder)
      throws IOException {
    try (ServerProcesses servers =
        ServerProcesses.start(folder, 3, ServerProcesses.LONG_TIMEOUTS, "--sandbox", "off")) {
      CommandRunner cli = servers.cli().with("DEVSOA_SERVER", servers.address(0));
      Path model = cli.write("counters/Counters.java", MODEL).getParent();
      Path gate = folder.resolve("gate");
      String id =
          cli.runInProcess("run", model, "--arg", gate, "--servers", servers.list(), "--detach")
              .succeeded()
              .out()
              .strip();

      servers.process(1).awaitErr("Run " + id + ": holding a partition");
      cli.runInProcess("servers", "drain", servers.address(1)).succeeded();
      Files.createFile(gate);
      servers.process(1).await().succeeded();

      InProcessCommand follower = cli.startInProcess("runs", "follow", id).awaitOut("3\n");
      cli.runInProcess("runs", "pause", id).succeeded();
      cli.runInProcess("servers", "drain", servers.address(2)).succeeded();
      assertThat(servers.process(2).await().succeeded().err()).doesNotContain(id + ".");

      String report = cli.runInProcess("runs", "show", id).succeeded().out();
      long paused = JsonOutput.of(report).get("iterations").asLong();
      cli.runInProcess("runs", "step", id, "--iterations", 3).succeeded();
      follower.awaitOut("\n" + (paused + 3) + "\n");
      cli.runInProcess("runs", "cancel", id).succeeded();
      CommandResult shown = follower.await();
      assertThat(shown.err())
          .contains(
              "has left server " + servers.address(1), "has left server " + servers.address(2))
          .doesNotContain("warning");
      assertThat(shown.out().lines().mapToLong(Long::parseLong).toArray())
          .isEqualTo(LongStream.rangeClosed(1, paused + 3).toArray());
    }
  }
}
