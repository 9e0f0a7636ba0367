package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.doubleEnt;
import GenCol.entity;
import devsoa.engine.Direction;
import devsoa.engine.ModelFailure;
import devsoa.engine.PortPolicy;
import devsoa.engine.RunEnvironment;
import devsoa.engine.message.OutputCollector;
import genDevs.modeling.MessageInterface;
import genDevs.modeling.atomic;
import genDevs.modeling.digraph;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import simView.ViewableAtomic;

class AtomicModelTest {
  /** Has an internal event at time 2, and records the calls of its DEVS functions. */
  private static class CallRecorder extends atomic {
    final List<String> calls = new ArrayList<>();

    CallRecorder() {
      super("recorder");
    }

    @Override
    public void initialize() {
      calls.add("initialize");
      holdIn("active", 2);
    }

    @Override
    public message out() {
      calls.add("out");
      return null;
    }

    @Override
    public void deltint() {
      calls.add("deltint " + getSimulationTime());
      passivate();
    }

    @Override
    public void deltext(double e, message x) {
      calls.add("deltext " + e);
    }

    @Override
    public void showState() {
      calls.add("showState");
    }
  }

  private static void feed(atomic receiver, double time) {
    ScriptedAtomic source = new ScriptedAtomic("source").emitsAt(time, "job");
    digraph root = TracedRun.coupled("root", source, receiver);
    root.addCoupling(source, "out", receiver, "in");
    TracedRun.of(root);
  }

  @Test
  void aConfluentTransitionIsOutputThenInternalThenExternalWithNoElapsedTime() {
    CallRecorder model = new CallRecorder();
    feed(model, 2);
    assertThat(model.calls).containsExactly("initialize", "out", "deltint 2.0", "deltext 0.0");
  }

  @Test
  void anOverridingDeltconGetsTheTrueElapsedTime() {
    CallRecorder model =
        new CallRecorder() {
          @Override
          public void deltcon(double e, MessageInterface x) {
            calls.add("deltcon " + e);
            passivate();
          }
        };
    feed(model, 2);
    assertThat(model.calls).endsWith("out", "deltcon 2.0");
  }

  @Test
  void inputIgnoredWithoutContinueRestartsSigma() {
    CallRecorder model = new CallRecorder();
    feed(model, 1.5);
    assertThat(model.calls).containsExactly("initialize", "deltext 1.5", "out", "deltint 3.5");
  }

  @Test
  void stateIsShownOnlyWhenTheRunAsks() {
    CallRecorder model = new CallRecorder();
    TracedRun.of(
        model,
        new RunEnvironment(RunEnvironment.Mode.LOGICAL, 0, 1, true, Map.of(), List.of("local")));
    assertThat(model.calls)
        .containsExactly("initialize", "showState", "out", "deltint 2.0", "showState");
  }

  @Test
  void anInputReadsTheSameByIndexAndAsContentsAndCanBeAddedTo() {
    for (String third : List.of("in", "stop")) {
      ListInputBag inputs = new ListInputBag();
      inputs.add("in", new entity("a"));
      inputs.add("in", new entity("b"));
      inputs.add(third, new entity("c"));
      List<Object> seen = new ArrayList<>();
      atomic reader =
          new atomic() {
            @Override
            public void deltext(double e, message x) {
              seen.add(x.getValOnPort("in", 1) + " " + x.getValOnPort("stop", 1));
              seen.add(messageOnPort(x, third, 2));
              x.add(makeContent("more", new entity("d")));
              x.remove(x.read(0));
              seen.add(x.toString());
            }
          };
      TracedRun.of(reader).root.atomics().get(0).behaviour().external(0, inputs);
      assertThat(seen)
          .containsExactly(
              "b null",
              true,
              " port: in value: b port: " + third + " value: c port: more value: d");
    }
  }

  @Test
  void aNewModelHasNoPhase() {
    atomic model = new atomic("new");
    assertThat(model).hasToString("phase :null sigma : Infinity");
    assertThatThrownBy(() -> model.phaseIs("passive")).hasMessageContaining("before any phase");
  }

  @Test
  void aNullValueIsNotSent() {
    assertThat(TracedRun.of(new ScriptedAtomic("a").emitsAt(1, "out", null).emitsAt(2, "x")).trace)
        .containsExactly("2.0 a out x");
  }

  @Test
  void outputRealOnPortDropsNanWithAWarning() {
    TracedRun run =
        TracedRun.of(
            new ScriptedAtomic("a") {
              @Override
              public message out() {
                return outputRealOnPort(outputRealOnPort(Double.NaN, "ratio"), 2, "count");
              }
            }.runsAt(1, self -> {}));
    assertThat(run.trace).containsExactly("1.0 a count 2.0");
    assertThat(run.warnings).singleElement().asString().contains("NaN", "ratio");
  }

  @Test
  void aBareEntityInAnOutputFailsTheRunWithAdvice() {
    CallRecorder model =
        new CallRecorder() {
          @Override
          public message out() {
            message output = new message();
            output.add(new entity("job"));
            return output;
          }
        };
    assertThatThrownBy(() -> TracedRun.of(model))
        .isInstanceOf(ModelFailure.class)
        .hasMessageContainingAll("recorder", "job", "makeContent");
  }

  @Test
  void helpersReadTheValuesOfOnePort() {
    ViewableAtomic model = new ViewableAtomic("a");
    message x = model.outputRealOnPort(model.outputRealOnPort(1.5, "in"), 2, "in");
    model.outputIntOnPort(x, 7, "count");
    assertThat(model.sumValuesOnPort(x, "in")).isEqualTo(3.5);
    assertThat(model.getRealValueOnPort(x, "in")).isEqualTo(1.5);
    assertThat(model.getIntValueOnPort(x, "count")).isEqualTo(7);
    assertThat(model.somethingOnPort(x, "stop")).isFalse();
  }

  @Test
  void portsAndTestInputsAreListedOnceEachInOrder() {
    ViewableAtomic model = new ViewableAtomic("a");
    List<String> names = IntStream.range(0, 40).mapToObj(i -> "p" + i).toList();
    for (int round = 0; round < 2; round++) {
      names.forEach(model::addInport);
      model.addRealTestInput("p0", 2, 1);
    }
    model.removeInport("p0");
    assertThat(KernelBridge.ports(model, Direction.INPUT)).isEqualTo(names.subList(1, 40));
    assertThat(KernelBridge.testInputs(model))
        .containsExactly(new TestInput("p0", new doubleEnt(2), 1));
  }

  @Test
  void timingConstraintsReachTheKernel() {
    atomic model =
        new atomic("a") {
          @Override
          public message out() {
            message output = new message();
            output.add(makeContent("alarm", new entity("fire"), 0.25));
            return output;
          }
        };
    model.setOutportDeadline("alarm", 0.5);
    model.setOutportPriority("alarm", 3);
    model.holdInInterval("waiting", 2, 5);
    model.Continue(1);
    var behaviour = KernelBridge.behaviourOf(model);
    List<Double> validities = new ArrayList<>();
    behaviour.output(
        new OutputCollector() {
          @Override
          public void emit(String portName, Object value) {}

          @Override
          public void emit(String portName, Object value, double validity) {
            validities.add(validity);
          }
        });

    assertThat(validities).containsExactly(0.25);
    assertThat(behaviour.policy("alarm")).isEqualTo(new PortPolicy(3, 0.5));
    assertThat(behaviour.policy("out")).isEqualTo(PortPolicy.NONE);
    assertThat(behaviour.timeAdvance()).isEqualTo(1);
    assertThat(behaviour.latestTimeAdvance()).isEqualTo(4);
    model.holdIn("plain", 1);
    assertThat(behaviour.latestTimeAdvance()).isInfinite();
    assertThatThrownBy(() -> model.holdInInterval("x", 2, 1)).hasMessageContaining("[2.0, 1.0]");
  }

  @Test
  void theSuiteDialectRunsToo() {
    class Once extends view.modeling.ViewableAtomic {
      @Override
      public void initialize() {
        holdIn("active", 3);
      }

      @Override
      public model.modeling.message out() {
        return outputNameOnPort("job", "out");
      }

      @Override
      public void deltint() {
        passivate();
      }
    }

    var root = new view.modeling.ViewableDigraph("root");
    root.add(new Once());
    assertThat(TracedRun.of(root).trace).containsExactly("3.0 root/ViewableAtomic out job");
    assertThat(KernelBridge.isAtomicClass(root.getClass())).isFalse();
    assertThat(KernelBridge.isAtomicClass(Once.class)).isTrue();
  }
}
