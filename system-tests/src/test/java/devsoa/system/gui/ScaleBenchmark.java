package devsoa.system.gui;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the window while 10,000 components emit a million trace rows and change phase a million
 * times. No build runs it: docs/reference/performance.md has the command.
 */
class ScaleBenchmark {
  private static final String RING =
      """
      public class Ring extends digraph {
        public Ring() {
          super("ring");
          Node[] nodes = new Node[10_000];
          for (int i = 0; i < nodes.length; i++) { add(nodes[i] = new Node(i)); }
          for (int i = 0; i < nodes.length; i++) {
            addCoupling(nodes[i], "out", nodes[(i + 1) % nodes.length], "in");
          }
        }
      }
      class Node extends atomic {
        int id, sent;
        Node(int id) { super("n" + id); this.id = id; addInport("in"); addOutport("out"); }
        public void initialize() { holdIn("even", 1); }
        public void deltext(double e, message x) { Continue(e); }
        public void deltint() { holdIn(++sent % 2 == 0 ? "even" : "odd", sent < 100 ? 1 : INFINITY); }
        public message out() {
          message m = new message();
          m.add(makeContent("out", new doubleEnt(Math.sin(id + sent / 5.0))));
          return m;
        }
      }
      """;

  /** Notes how long each event holds the event thread, by the clock and in processor time. */
  private static final class TimedQueue extends EventQueue {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final List<Long> wall = new ArrayList<>();
    private final List<Long> processor = new ArrayList<>();

    @Override
    protected void dispatchEvent(AWTEvent event) {
      long begun = System.nanoTime();
      long used = threads.getCurrentThreadCpuTime();
      super.dispatchEvent(event);
      wall.add(System.nanoTime() - begun);
      processor.add(threads.getCurrentThreadCpuTime() - used);
    }

    String takeFigures() {
      return "%d events; wall %s; processor %s".formatted(wall.size(), take(wall), take(processor));
    }

    private static String take(List<Long> nanos) {
      List<Long> sorted = nanos.stream().sorted().toList();
      nanos.clear();
      return "99%% %d ms, longest %d ms"
          .formatted(
              sorted.get(sorted.size() * 99 / 100) / 1_000_000,
              sorted.get(sorted.size() - 1) / 1_000_000);
    }
  }

  @Test
  void tenThousandComponentsAndAMillionRows(@TempDir Path folder) {
    WindowRobot.requireDisplay();
    CommandRunner user = new CommandRunner(folder);
    try (ServerProcesses servers = ServerProcesses.start(folder, 1);
        WindowRobot screen =
            new WindowRobot(
                user.home(),
                count -> {
                  throw new AssertionError("no local servers");
                })) {
      screen.addServer(servers.address(0), ServerProcesses.TOKEN);
      screen.openModel(SampleModels.write(user, "ring", "Ring", RING));
      TimedQueue queue = new TimedQueue();
      Toolkit.getDefaultToolkit().getSystemEventQueue().push(queue);
      screen.click("Compile");
      screen.awaitText("Selected component", "Too many couplings");
      report("built and drawn", queue);
      for (String tab : List.of("Diagram", "Plots")) {
        screen.tab(tab);
        screen.tab("Trace");
        screen.click("Run");
        screen.awaitText("Status", "Running");
        screen.awaitText("Status", "Finished");
        screen.awaitText("Trace count", "1,000,000 rows");
        report("run with " + tab + " in front", queue);
      }
      screen.type("Filter", "n9999");
      assertThat(screen.awaitText("Trace count", "100 of")).isEqualTo("100 of 1,000,000 rows");
      report("filtered", queue);
    }
  }

  private static void report(String stage, TimedQueue queue) {
    String figures = WindowRobot.ask(queue::takeFigures);
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    System.out.printf("%s: %s; heap %d MiB; load %.1f%n", stage, figures, heap, load);
  }
}
