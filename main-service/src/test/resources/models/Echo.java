import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Prints what it gets, and passes it on at once. */
public class Echo extends ViewableAtomic {
  private entity last;

  public Echo() {
    super("echo");
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    last = x.getValOnPort("in", 0);
    System.out.println("got " + last.getName());
    holdIn("passing", 0);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", last));
    return output;
  }

  @Override
  public void deltint() {
    passivate();
  }
}
