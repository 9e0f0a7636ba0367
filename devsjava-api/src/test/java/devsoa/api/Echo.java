package devsoa.api;

import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Passes on its last input one time unit later. */
class Echo extends ViewableAtomic {
  private entity held;

  Echo(String name) {
    super(name);
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    held = getEntityOnPort(x, "in");
    holdIn("busy", 1);
  }

  @Override
  public message out() {
    return outputNameOnPort(getName() + ":" + held.getName(), "out");
  }

  @Override
  public void deltint() {
    passivate();
  }
}
