package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.ModelContext;
import devsoa.engine.PortPolicy;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/**
 * Lets an abstract activity emit at any time without changing its own schedule. A request arrives
 * as an input that is hidden from the model, and its value is emitted one microstep later.
 */
public final class ActivityOutputBehaviour implements Behaviour {
  static final String REQUEST_PORT = "instant output";

  private final Adapter model;
  private InputList pendingOutputs = new InputList();
  private boolean modelRan = true;
  private boolean modelDue;
  private double modelLast;
  private double modelNext;

  record Request(String port, Object value) {}

  public ActivityOutputBehaviour(Adapter model) {
    this.model = model;
  }

  @Override
  public void attach(Atomic self, ModelContext context) {
    model.attach(self, context);
  }

  @Override
  public void initialize() {
    model.initialize();
  }

  @Override
  public double timeAdvance() {
    double now = model.now();
    double advance = modelRan ? model.timeAdvance() : Math.max(modelNext - now, 0);
    if (modelRan) {
      modelLast = now;
      modelNext = now + advance;
      modelRan = false;
    }
    modelDue = pendingOutputs.size() == 0 || !(advance > 0);
    return modelDue ? advance : 0;
  }

  @Override
  public void output(OutputCollector outputs) {
    while (pendingOutputs.next()) {
      outputs.emit(pendingOutputs.port(), pendingOutputs.value());
    }
    pendingOutputs = new InputList();
    if (modelDue) {
      model.output(outputs);
    }
  }

  @Override
  public void internal() {
    transition(modelDue, new InputList());
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    transition(false, inputs);
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    transition(modelDue, inputs);
  }

  @Override
  public double latestTimeAdvance() {
    return modelDue && modelLast == model.lastTime()
        ? model.latestTimeAdvance()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public PortPolicy policy(String outputPort) {
    return model.policy(outputPort);
  }

  @Override
  public String phase() {
    return model.phase();
  }

  @Override
  public void finish() {
    model.finish();
  }

  private void transition(boolean due, InputBag inputs) {
    InputList modelInputs = new InputList();
    while (inputs.next()) {
      if (inputs.value() instanceof Request request) {
        pendingOutputs.add(request.port(), request.value());
      } else {
        modelInputs.add(inputs.port(), inputs.value());
      }
    }
    double elapsed = model.now() - modelLast;
    modelRan = due || modelInputs.size() > 0;
    if (due && modelInputs.size() > 0) {
      model.confluent(elapsed, modelInputs);
    } else if (due) {
      model.internal();
    } else if (modelRan) {
      model.external(elapsed, modelInputs);
    }
  }
}
