package genDevs.modeling;

import devsoa.api.ActivityBinding.Request;
import devsoa.api.ListInputBag;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/**
 * Lets an abstract activity emit at any time without changing its own schedule. A request arrives
 * as an input that is hidden from the model, and its value is emitted one microstep later.
 */
final class abstractActivityAdapter extends atomicAdapter {
  private final abstractActivity activity;

  /** The requested outputs, and the model's own schedule, which the kernel does not see. */
  static final class State {
    ListInputBag pendingOutputs = new ListInputBag();
    boolean modelRan = true;
    boolean modelDue;
    double modelLast;
    double modelNext;
  }

  abstractActivityAdapter(abstractActivity model) {
    super(model);
    activity = model;
  }

  @Override
  public void initialize() {
    activity.adapterState = null;
    super.initialize();
  }

  @Override
  public double timeAdvance() {
    double now = now();
    double advance = state().modelRan ? super.timeAdvance() : Math.max(state().modelNext - now, 0);
    if (state().modelRan) {
      state().modelLast = now;
      state().modelNext = now + advance;
      state().modelRan = false;
    }
    state().modelDue = state().pendingOutputs.size() == 0 || !(advance > 0);
    return state().modelDue ? advance : 0;
  }

  @Override
  public void output(OutputCollector outputs) {
    while (state().pendingOutputs.next()) {
      outputs.emit(state().pendingOutputs.port(), state().pendingOutputs.value());
    }
    state().pendingOutputs = new ListInputBag();
    if (state().modelDue) {
      super.output(outputs);
    }
  }

  @Override
  public void internal() {
    transition(state().modelDue, new ListInputBag());
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    transition(false, inputs);
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    transition(state().modelDue, inputs);
  }

  @Override
  public double latestTimeAdvance() {
    return state().modelDue && state().modelLast == lastTime()
        ? super.latestTimeAdvance()
        : Double.POSITIVE_INFINITY;
  }

  private void transition(boolean due, InputBag inputs) {
    ListInputBag modelInputs = new ListInputBag();
    while (inputs.next()) {
      if (inputs.value() instanceof Request request) {
        state().pendingOutputs.add(request.port(), request.value());
      } else {
        modelInputs.add(inputs.port(), inputs.value());
      }
    }
    double elapsed = now() - state().modelLast;
    state().modelRan = due || modelInputs.size() > 0;
    if (due && modelInputs.size() > 0) {
      super.confluent(elapsed, modelInputs);
    } else if (due) {
      super.internal();
    } else if (state().modelRan) {
      super.external(elapsed, modelInputs);
    }
  }

  private State state() {
    if (activity.adapterState == null) {
      activity.adapterState = new State();
    }
    return activity.adapterState;
  }
}
