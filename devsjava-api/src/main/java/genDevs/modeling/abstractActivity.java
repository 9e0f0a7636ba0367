package genDevs.modeling;

import GenCol.entity;
import devsoa.api.ActivityBinding;
import devsoa.api.ActivityOutputBehaviour;
import devsoa.api.Adapter;
import devsoa.engine.Behaviour;
import java.util.ArrayList;
import java.util.List;
import simView.ViewableAtomic;

/**
 * An atomic model that takes the place of a sensor's or motor's {@link activity}, and talks to an
 * environment model instead. Starting it adds it as a brother of the model that starts it.
 */
public class abstractActivity extends ViewableAtomic implements ActivityInterface {
  private final List<String[]> declaredCouplings = new ArrayList<>();
  private transient ActivityBinding link;

  public abstractActivity(String name) {
    super(name);
  }

  @Override
  public void initialize() {
    passivate();
  }

  /** Zero, as its own transitions say how long it takes. */
  @Override
  public double getProcessingTime() {
    return 0;
  }

  @Override
  public void returnTheResult(entity result) {
    link("returnTheResult").giveOwner(result);
  }

  /** Removes it from the model. */
  @Override
  public void kill() {
    if (link != null) {
      link.end();
    }
  }

  /**
   * Couples this activity, at either end, with a brother of its own or of a model that contains it.
   * The ports in between are made as needed. It may be called before the activity starts.
   */
  public void addActivityCoupling(String from, String fromPort, String to, String toPort) {
    if (link == null) {
      declaredCouplings.add(new String[] {from, fromPort, to, toPort});
    } else {
      link.couple(from, fromPort, to, toPort);
    }
  }

  /** Emits a value at the present time, and leaves phase and sigma as they are. */
  public void sendInstantOutput(String port, entity value) {
    link("sendInstantOutput").emit(port, value);
  }

  /** Gives this activity an input at the present time. */
  public void putInstantInput(String port, entity value) {
    link("putInstantInput").giveActivity(port, value);
  }

  @Override
  protected final Behaviour newKernelBehaviour() {
    return new ActivityOutputBehaviour(new atomicAdapter(this));
  }

  void startFor(Adapter owner) {
    link = new ActivityBinding(owner, this);
    link.start();
    declaredCouplings.forEach(ends -> link.couple(ends[0], ends[1], ends[2], ends[3]));
  }

  private ActivityBinding link(String operation) {
    if (link == null) {
      throw new IllegalStateException(
          getName() + " calls " + operation + " before a model has started it with startActivity.");
    }
    return link;
  }
}
