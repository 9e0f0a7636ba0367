package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.ModelContext;
import devsoa.engine.PortPolicy;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/**
 * Lets an abstract activity emit at any moment without disturbing its own schedule. A request comes
 * as an input that the model never sees, and its value goes out one microstep later.
 */
public final class ActivityOutputBehaviour implements Behaviour {
  static final String REQUEST_PORT = "instant output";

  private final Adapter model;
  private InputList waiting = new InputList();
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
    modelDue = waiting.size() == 0 || !(advance > 0);
    return modelDue ? advance : 0;
  }

  @Override
  public void output(OutputCollector outputs) {
    while (waiting.next()) {
      outputs.emit(waiting.port(), waiting.value());
    }
    waiting = new InputList();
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
    InputList own = new InputList();
    while (inputs.next()) {
      if (inputs.value() instanceof Request request) {
        waiting.add(request.port(), request.value());
      } else {
        own.add(inputs.port(), inputs.value());
      }
    }
    double elapsed = model.now() - modelLast;
    modelRan = due || own.size() > 0;
    if (due && own.size() > 0) {
      model.confluent(elapsed, own);
    } else if (due) {
      model.internal();
    } else if (modelRan) {
      model.external(elapsed, own);
    }
  }
}
