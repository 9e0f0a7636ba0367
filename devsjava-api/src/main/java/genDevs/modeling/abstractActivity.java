package genDevs.modeling;

import GenCol.entity;
import devsoa.api.ActivityBinding;
import devsoa.api.AddedField;
import devsoa.engine.Behaviour;
import java.util.ArrayList;
import java.util.List;
import simView.ViewableAtomic;

/**
 * An atomic model that replaces the {@link activity} of a sensor or motor, and exchanges messages
 * with an environment model instead. A model that starts it gets it as a new brother.
 */
public class abstractActivity extends ViewableAtomic implements ActivityInterface {
  private final List<String[]> declaredCouplings = new ArrayList<>();
  private ActivityBinding link;

  /** Kept here, and not in the adapter, so that it is saved with the model. */
  @AddedField abstractActivityAdapter.State adapterState;

  public abstractActivity(String name) {
    super(name);
  }

  @Override
  public void initialize() {
    passivate();
  }

  /** Zero, because its own transitions determine its duration. */
  @Override
  public double getProcessingTime() {
    return 0;
  }

  @Override
  public void returnTheResult(entity result) {
    link("returnTheResult").sendToOwner(result);
  }

  /** Removes this activity from its parent. */
  @Override
  public void kill() {
    if (link != null) {
      link.end();
    }
  }

  /**
   * Couples this activity, which may be either end, with one of its brothers or a brother of an
   * ancestor. Intermediate ports are added as needed. It may be called before the activity starts.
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
    link("putInstantInput").sendToActivity(port, value);
  }

  @Override
  protected final Behaviour newKernelBehaviour() {
    return new abstractActivityAdapter(this);
  }

  void startFor(atomic owner) {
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
