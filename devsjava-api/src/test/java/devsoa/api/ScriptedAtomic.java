package devsoa.api;

import GenCol.entity;
import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import simView.ViewableAtomic;

/** An atomic model that acts at set times, and notes what it hears as "time port value". */
class ScriptedAtomic extends ViewableAtomic {
  final List<String> heard = new CopyOnWriteArrayList<>();
  private final List<Cue> cues = new ArrayList<>();
  private int next;

  private record Cue(double time, content output, Consumer<ScriptedAtomic> action) {}

  ScriptedAtomic(String name) {
    super(name);
    addInport("in");
    addOutport("out");
  }

  /** Emits an entity of that name on "out". */
  ScriptedAtomic says(double time, String text) {
    return says(time, "out", new entity(text));
  }

  ScriptedAtomic says(double time, String portName, entity value) {
    cues.add(new Cue(time, makeContent(portName, value), self -> {}));
    return this;
  }

  /** Acts in an internal transition. */
  ScriptedAtomic does(double time, Consumer<ScriptedAtomic> action) {
    cues.add(new Cue(time, null, action));
    return this;
  }

  @Override
  public void initialize() {
    next = 0;
    awaitCue();
  }

  @Override
  public message out() {
    message output = new message();
    if (isCued() && cues.get(next).output() != null) {
      output.add(cues.get(next).output());
    }
    return output;
  }

  @Override
  public void deltint() {
    if (isCued()) {
      cues.get(next++).action().accept(this);
    }
    awaitCue();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      heard.add(getSimulationTime() + " " + x.read(i).getPortName() + " " + x.read(i).getValue());
    }
    awaitCue();
  }

  private boolean isCued() {
    return next < cues.size() && cues.get(next).time() <= getSimulationTime() + 1e-9;
  }

  private void awaitCue() {
    holdIn("acting", next < cues.size() ? cues.get(next).time() - getSimulationTime() : INFINITY);
  }
}
