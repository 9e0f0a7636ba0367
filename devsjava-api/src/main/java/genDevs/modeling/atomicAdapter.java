package genDevs.modeling;

import devsoa.api.Adapter;
import devsoa.api.ListInputBag;
import devsoa.api.Model;
import devsoa.engine.ModelContractException;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/** Calls an atomic model's DEVS functions, and converts between kernel bags and messages. */
class atomicAdapter extends Adapter {
  private final atomic model;

  atomicAdapter(atomic model) {
    this.model = model;
  }

  @Override
  protected Model model() {
    return model;
  }

  @Override
  public void initialize() {
    model.initialize();
    afterTransition();
  }

  @Override
  public double timeAdvance() {
    if (activities == null) {
      return model.ta();
    }
    double advance = activities.timeAdvance(model.ta());
    if (activities.isResultDue()) {
      model.sigma = advance;
    }
    return advance;
  }

  @Override
  public void output(OutputCollector collector) {
    OutputCollector outputs = activities == null ? collector : activities.copyToDrivers(collector);
    message output = model.out();
    int length = output == null ? 0 : output.size();
    for (int i = 0; i < length; i++) {
      if (!(output.item(i) instanceof content item)) {
        throw new ModelContractException(
            "its message holds " + output.item(i) + "; add only what makeContent gives");
      }
      if (item.value == null) {
        continue;
      }
      if (item instanceof expiringContent expiring) {
        outputs.emit(item.portName, item.value, expiring.validity);
      } else {
        outputs.emit(item.portName, item.value);
      }
    }
  }

  @Override
  public void internal() {
    if (activities != null && activities.isResultDue()) {
      deltcon(now() - lastTime(), activities.withResult(new ListInputBag()));
    } else {
      model.deltint();
    }
    afterTransition();
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    model.deltext(elapsed, (MessageInterface) message.of(inputs));
    afterTransition();
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    boolean hasResult = activities != null && activities.isResultDue();
    deltcon(elapsed, hasResult ? activities.withResult(inputs) : inputs);
    afterTransition();
  }

  @Override
  protected void showState() {
    model.showState();
  }

  @Override
  public double latestTimeAdvance() {
    return model.sigma + model.slack;
  }

  @Override
  public String phase() {
    return model.phase == null ? "" : model.phase;
  }

  private void deltcon(double elapsed, InputBag inputs) {
    model.deltcon(elapsed, (MessageInterface) message.of(inputs));
  }
}
