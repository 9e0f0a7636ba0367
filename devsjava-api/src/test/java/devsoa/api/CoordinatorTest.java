package devsoa.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import GenCol.entity;
import genDevs.modeling.digraph;
import genDevs.simulation.atomicSimulator;
import genDevs.simulation.coordinator;
import genDevs.simulation.realTime.RTcoordinator;
import genDevs.simulation.realTime.TunableCoordinator;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CoordinatorTest {
  private final ScriptedAtomic source =
      new ScriptedAtomic("source").emitsAt(1, "a").emitsAt(2, "b").emitsAt(3, "c");
  private final ScriptedAtomic sink = new ScriptedAtomic("sink");

  private digraph model() {
    digraph root = TracedRun.coupled("root", source, sink);
    root.addInport("in");
    root.addCoupling(source, "out", sink, "in");
    root.addCoupling(root, "in", sink, "in");
    return root;
  }

  @Test
  void simulateGoesOnFromWhereItStopped() {
    coordinator main = new coordinator(model());
    main.initialize();
    main.simulate(1);
    assertThat(sink.received).containsExactly("1.0 in a");
    main.simulate_TN(2);
    assertThat(List.of(main.getTL(), main.getTN())).containsExactly(2.0, 3.0);
    main.simulate(100);
    assertThat(sink.received).hasSize(3);
  }

  @Test
  void inputComesAfterTheLastEventAndIsRefusedAfterTheNext() {
    coordinator main = new coordinator(model());
    main.initialize();
    main.simulate(1);
    main.simInject(0.5, "in", new entity("x"));
    PrintStream before = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      main.simInject(5, "in", new entity("too late"));
    } finally {
      System.setErr(before);
    }
    main.simulate(1);

    assertThat(printed.toString(UTF_8)).startsWith("warning: Input at 6.5 is refused");
    assertThat(sink.received).containsExactly("1.0 in a", "1.5 in x", "2.0 in b");
  }

  @Test
  void anAtomicModelIsSimulatedAlone() {
    Echo echo = new Echo("echo");
    atomicSimulator main = new atomicSimulator(echo);
    main.initialize();
    main.simInject(13, "in", new entity("x"));
    assertThat(main).hasToString("phase :busy sigma : 1.0");
    main.simulate(3);
    assertThat(main.getTL()).isEqualTo(14);
  }

  @Test
  void aRealTimeCoordinatorMakesTheLogicalEventsAndStopsAtItsCount() throws InterruptedException {
    RTcoordinator main = new RTcoordinator(model());
    main.simInject(2.5, "in", new entity("x"));
    main.initialize();
    main.setTimeScale(0.02);
    long start = System.nanoTime();
    main.simulate(2);
    main.awaitEnd();
    assertThat(System.nanoTime() - start).as("no event is early").isGreaterThan(39_000_000);
    assertThat(sink.received).containsExactly("1.0 in a", "2.0 in b");
    main.simulate(100);
    main.awaitEnd();
    assertThat(sink.received).endsWith("2.5 in x", "3.0 in c");
  }

  @Test
  void aTimeScaleOfZeroDoesNotWait() throws InterruptedException {
    source.emitsAt(1e6, "far");
    TunableCoordinator main = new TunableCoordinator(model());
    main.setTimeScale(0);
    main.initialize();
    main.simulate(100);
    main.awaitEnd();
    assertThat(sink.received).endsWith("1000000.0 in far");
  }
}
