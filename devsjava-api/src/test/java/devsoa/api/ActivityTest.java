package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import GenCol.entity;
import devsoa.engine.RunEnvironment;
import genDevs.modeling.RTActivity;
import genDevs.modeling.abstractActivity;
import genDevs.modeling.activity;
import genDevs.modeling.atomic;
import genDevs.modeling.digraph;
import genDevs.modeling.message;
import genDevs.modeling.simActivity;
import genDevs.simulation.realTime.atomicRTSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ActivityTest {
  private final ScriptedAtomic owner = new ScriptedAtomic("owner");

  private static double timeOf(String row) {
    return Double.parseDouble(row.split(" ")[0]);
  }

  private static List<String> results(long seed, double deadline) {
    ScriptedAtomic model =
        new ScriptedAtomic("owner")
            .runsAt(0, self -> self.startActivity(new activity("job", 5)))
            .runsAt(deadline, self -> {});
    TracedRun.of(model, TracedRun.seeded(seed));
    return model.received;
  }

  private static void inRealTime(atomic model) throws InterruptedException {
    atomicRTSimulator simulator = new atomicRTSimulator(model);
    simulator.initialize();
    simulator.simulate(1000);
    simulator.awaitEnd();
  }

  @Test
  void inLogicalTimeAnActivityTakesUpToTwiceItsProcessingTimeBySeed() {
    double[] times =
        IntStream.range(0, 200).mapToDouble(seed -> timeOf(results(seed, 99).get(0))).toArray();
    var summary = java.util.Arrays.stream(times).summaryStatistics();
    assertThat(summary.getMin()).isBetween(0.0, 0.5);
    assertThat(summary.getMax()).isBetween(9.5, 10.0);
    assertThat(summary.getAverage()).isBetween(4.4, 5.6);
    assertThat(results(3, 99)).containsExactly(times[3] + " outputFromActivity job result");
  }

  @Test
  void aSimulatedResultThatWouldComeAfterSigmaNeverComes() {
    double time = timeOf(results(3, 99).get(0));
    assertThat(results(3, time / 2)).isEmpty();
  }

  @Test
  void otherInputDoesNotMoveASimulatedResult() {
    List<Double> ends = new ArrayList<>();
    for (double disturbance : new double[] {1e-3, 2e-3}) {
      ScriptedAtomic model =
          new ScriptedAtomic("owner").runsAt(0, self -> self.startActivity(new activity("job", 5)));
      ScriptedAtomic other = new ScriptedAtomic("other").emitsAt(disturbance, "noise");
      digraph root = TracedRun.coupled("root", model, other);
      root.addCoupling(other, "out", model, "in");
      TracedRun.of(root);
      assertThat(model.received).hasSize(2);
      ends.add(timeOf(model.received.get(1)));
    }
    assertThat(ends.get(0)).isCloseTo(ends.get(1), within(1e-12));
  }

  @Test
  void aSimulatedActivityIsKilledEvenByAnOverrideThatOnlyInterrupts() {
    activity job =
        new activity("job", 5) {
          @Override
          public void kill() {
            interrupt();
          }
        };
    ScriptedAtomic killer = new ScriptedAtomic("killer").runsAt(1e-6, self -> job.kill());
    owner.runsAt(0, self -> self.startActivity(job));
    TracedRun.of(TracedRun.coupled("root", owner, killer));
    assertThat(owner.received).isEmpty();
  }

  @Test
  void aReplayLeavesActivitiesIdle() {
    activity job = new activity("job", 5);
    owner.runsAt(0, self -> self.startActivity(job));
    TracedRun.of(owner, TracedRun.settings(RunEnvironment.Mode.REPLAY, 0, Map.of()));
    assertThat(owner.received).isEmpty();
    assertThat(job.getState()).isEqualTo(Thread.State.NEW);
  }

  @Test
  void inRealTimeAComputationRunsOnItsOwnThreadAndHoldsTheRunOpen() throws InterruptedException {
    owner.runsAt(
        0,
        self ->
            self.startActivity(
                new RTActivity("worker", 1) {
                  @Override
                  public entity computeResult() {
                    return new entity(currentThread().getName());
                  }
                }));
    inRealTime(owner);
    assertThat(owner.received).singleElement().asString().endsWith("outputFromActivity worker");
  }

  @Test
  void aKilledActivityGivesNoResult() throws InterruptedException {
    activity slow =
        new activity("slow", 3600) {
          @Override
          public void run() {
            super.run();
            returnTheResult(new entity("after the kill"));
          }
        };
    owner.runsAt(0, self -> self.startActivity(slow)).runsAt(0.01, self -> slow.kill());
    inRealTime(owner);
    slow.join();
    assertThat(owner.received).isEmpty();
  }

  @Test
  void aNestedSimulationGivesItsLastOutputInBothKindsOfTime() throws InterruptedException {
    ScriptedAtomic plan =
        new ScriptedAtomic("plan")
            .emitsAt(1e6, "early")
            .emitsAt(2e6, "answer")
            .emitsAt(4e6, "beyond");
    owner.runsAt(0, self -> self.startActivity(new simActivity("ahead", 1, plan, 3e6)));
    TracedRun.of(owner);
    inRealTime(owner);
    assertThat(owner.received)
        .hasSize(2)
        .allMatch(row -> row.endsWith("outputFromActivity answer"));
  }

  @Test
  void theMappingChoosesBetweenRealAndSimulated() {
    List<String> chosen = new ArrayList<>();
    owner.runsAt(
        0,
        self -> {
          chosen.add(self.chooseActivity("motor", () -> "real", () -> "simulated"));
          chosen.add(self.chooseActivity("sensor", () -> "real", () -> "simulated"));
        });
    TracedRun.of(owner, TracedRun.settings(RunEnvironment.Mode.REPLAY, 0, Map.of("motor", true)));
    TracedRun logical =
        TracedRun.of(
            owner, TracedRun.settings(RunEnvironment.Mode.LOGICAL, 0, Map.of("motor", true)));
    assertThat(chosen).containsExactly("real", "simulated", "simulated", "simulated");
    assertThat(logical.warnings).singleElement().asString().contains("motor", "not in real time");
  }

  /** Asks the world on request, passes on its answers, and ticks once by itself at time 4. */
  private static final class Sensor extends abstractActivity {
    Sensor(String partner) {
      super("sensor");
      addActivityCoupling("sensor", "ask", partner, "in");
    }

    @Override
    public void initialize() {
      addActivityCoupling("world", "out", "sensor", "answer");
      holdIn("ticking", 4 - getSimulationTime());
    }

    @Override
    public void deltext(double e, message x) {
      Continue(e);
      returnTheResult(new entity(x.read(0).getValue() + " after " + e));
    }

    @Override
    public void deltint() {
      returnTheResult(new entity("tick"));
      passivate();
    }
  }

  private digraph robotInWorld() {
    return TracedRun.coupled(
        "root", TracedRun.coupled("fleet", TracedRun.coupled("robot", owner)), new Echo("world"));
  }

  @Test
  void anAbstractActivityReachesTheEnvironmentWithoutLosingItsOwnSchedule() {
    Sensor sensor = new Sensor("world");
    owner
        .runsAt(
            0,
            self -> {
              self.startActivity(sensor);
              sensor.sendInstantOutput("ask", new entity("first"));
            })
        .runsAt(2, self -> sensor.sendInstantOutput("ask", new entity("second")))
        .runsAt(5, self -> sensor.putInstantInput("answer", new entity("direct")));
    TracedRun.of(robotInWorld());
    assertThat(owner.received)
        .containsExactly(
            "1.0 outputFromActivity world:first after 1.0",
            "3.0 outputFromActivity world:second after 2.0",
            "4.0 outputFromActivity tick",
            "5.0 outputFromActivity direct after 1.0");
  }

  @Test
  void killingAnAbstractActivityRemovesItWithItsPortsAndItCanStartAgain() {
    Sensor sensor = new Sensor("world");
    owner
        .runsAt(0, self -> self.startActivity(sensor))
        .runsAt(
            1,
            self -> {
              sensor.kill();
              self.startActivity(sensor);
              sensor.sendInstantOutput("ask", new entity("again"));
            })
        .runsAt(3, self -> sensor.kill());
    TracedRun run = TracedRun.of(robotInWorld());
    assertThat(owner.received).containsExactly("2.0 outputFromActivity world:again after 1.0");
    assertThat(run.paths()).noneMatch(path -> path.contains("sensor"));
    assertThat(run.root.subtree()).allMatch(component -> component.couplings().isEmpty());
  }

  @Test
  void aMissingEnvironmentModelFailsTheRun() {
    owner.runsAt(0, self -> self.startActivity(new Sensor("moon")));
    assertThatThrownBy(() -> TracedRun.of(robotInWorld()))
        .hasMessageContaining("addActivityCoupling names moon");
  }
}
