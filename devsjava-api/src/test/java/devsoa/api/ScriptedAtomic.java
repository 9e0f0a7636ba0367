package devsoa.api;

import GenCol.entity;
import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import simView.ViewableAtomic;

/** An atomic model that acts at set times, and records its inputs as "time port value". */
class ScriptedAtomic extends ViewableAtomic {
  final List<String> received = new CopyOnWriteArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private int next;

  private record Step(double time, content output, Consumer<ScriptedAtomic> action) {}

  ScriptedAtomic(String name) {
    super(name);
    addInport("in");
    addOutport("out");
  }

  /** Emits an entity of that name on "out". */
  ScriptedAtomic emitsAt(double time, String text) {
    return emitsAt(time, "out", new entity(text));
  }

  ScriptedAtomic emitsAt(double time, String portName, entity value) {
    steps.add(new Step(time, makeContent(portName, value), self -> {}));
    return this;
  }

  /** Acts in an internal transition. */
  ScriptedAtomic runsAt(double time, Consumer<ScriptedAtomic> action) {
    steps.add(new Step(time, null, action));
    return this;
  }

  @Override
  public void initialize() {
    next = 0;
    holdUntilNextStep();
  }

  @Override
  public message out() {
    message output = new message();
    if (isStepDue() && steps.get(next).output() != null) {
      output.add(steps.get(next).output());
    }
    return output;
  }

  @Override
  public void deltint() {
    if (isStepDue()) {
      steps.get(next++).action().accept(this);
    }
    holdUntilNextStep();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      received.add(
          getSimulationTime() + " " + x.read(i).getPortName() + " " + x.read(i).getValue());
    }
    holdUntilNextStep();
  }

  private boolean isStepDue() {
    return next < steps.size() && steps.get(next).time() <= getSimulationTime() + 1e-9;
  }

  private void holdUntilNextStep() {
    holdIn("acting", next < steps.size() ? steps.get(next).time() - getSimulationTime() : INFINITY);
  }
}
