package genDevs.modeling;

import devsoa.api.Adapter;
import devsoa.api.Model;
import devsoa.engine.ModelContractException;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;

/** Calls an atomic model's DEVS functions, and converts between kernel bags and messages. */
final class atomicAdapter extends Adapter {
  private final atomic subject;

  atomicAdapter(atomic subject) {
    this.subject = subject;
  }

  @Override
  protected Model model() {
    return subject;
  }

  @Override
  protected void callInitialize() {
    subject.initialize();
  }

  @Override
  protected double callTimeAdvance() {
    return subject.ta();
  }

  @Override
  protected void callOutput(OutputCollector outputs) {
    message output = subject.out();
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
  protected void callInternal() {
    subject.deltint();
  }

  @Override
  protected void callExternal(double elapsed, InputBag inputs) {
    subject.deltext(elapsed, (MessageInterface) message.of(inputs));
  }

  @Override
  protected void callConfluent(double elapsed, InputBag inputs) {
    subject.deltcon(elapsed, (MessageInterface) message.of(inputs));
  }

  @Override
  protected void callShowState() {
    subject.showState();
  }

  @Override
  protected void setSigma(double sigma) {
    subject.sigma = sigma;
  }

  @Override
  public double latestTimeAdvance() {
    return subject.sigma + subject.slack;
  }

  @Override
  public String phase() {
    return subject.phase == null ? "" : subject.phase;
  }
}
