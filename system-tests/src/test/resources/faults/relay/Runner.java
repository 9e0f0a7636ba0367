import GenCol.intEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

public class Runner extends ViewableAtomic {
  private final int hops;
  private final String deed;
  private int hop;

  public Runner(String name, int hops, String deed) {
    super(name);
    this.hops = hops;
    this.deed = deed;
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    if (getName().equals("a")) {
      hop = 1;
      holdIn("running", 1);
    } else {
      passivate();
    }
  }

  @Override
  public void deltext(double e, message x) {
    hop = ((intEnt) x.getValOnPort("in", 0)).getv() + 1;
    if (hop > hops) {
      passivate();
      return;
    }
    System.out.println("hop " + hop + " at " + getName());
    if (hop == 5) {
      Deeds.commit(deed);
    }
    holdIn("running", hop >= 5 && deed.equals("race") ? 0 : 1);
  }

  @Override
  public void deltint() {
    passivate();
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new intEnt(hop)));
    return output;
  }
}
