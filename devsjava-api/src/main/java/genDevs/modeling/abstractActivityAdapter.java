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
  private ListInputBag pendingOutputs = new ListInputBag();
  private boolean modelRan = true;
  private boolean modelDue;
  private double modelLast;
  private double modelNext;

  abstractActivityAdapter(abstractActivity model) {
    super(model);
  }

  @Override
  public double timeAdvance() {
    double now = now();
    double advance = modelRan ? super.timeAdvance() : Math.max(modelNext - now, 0);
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
    pendingOutputs = new ListInputBag();
    if (modelDue) {
      super.output(outputs);
    }
  }

  @Override
  public void internal() {
    transition(modelDue, new ListInputBag());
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
    return modelDue && modelLast == lastTime()
        ? super.latestTimeAdvance()
        : Double.POSITIVE_INFINITY;
  }

  private void transition(boolean due, InputBag inputs) {
    ListInputBag modelInputs = new ListInputBag();
    while (inputs.next()) {
      if (inputs.value() instanceof Request request) {
        pendingOutputs.add(request.port(), request.value());
      } else {
        modelInputs.add(inputs.port(), inputs.value());
      }
    }
    double elapsed = now() - modelLast;
    modelRan = due || modelInputs.size() > 0;
    if (due && modelInputs.size() > 0) {
      super.confluent(elapsed, modelInputs);
    } else if (due) {
      super.internal();
    } else if (modelRan) {
      super.external(elapsed, modelInputs);
    }
  }
}
