package genDevs.modeling;

import GenCol.entity;
import simView.ViewableAtomic;

/**
 * Tries the alternatives of one component in turn, as a system entity structure lists them.
 *
 * <p>An input on "next" replaces the component, a brother of this model, with the next alternative,
 * which inherits its couplings. The new name is then sent on "started". When no alternative is
 * left, the name of the last is sent on "done".
 */
public abstract class specEntity extends ViewableAtomic {
  private String controlled;
  private int tried = 1;

  /** The model that is in place at the start counts as alternative 0. */
  public specEntity(String name, String controlled) {
    super(name);
    this.controlled = controlled;
    addInport("next");
    addOutport("started");
    addOutport("done");
  }

  /** Creates the alternative of that number, from 1. Returns null when there are no more. */
  protected abstract IODevs specialization(int number);

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    IODevs next = specialization(tried);
    if (next != null) {
      replaceModel(controlled, next);
      controlled = next.getName();
      tried++;
    }
    holdIn(next == null ? "done" : "started", 0);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent(phase, new entity(controlled)));
    return output;
  }

  @Override
  public void deltint() {
    passivate();
  }
}
