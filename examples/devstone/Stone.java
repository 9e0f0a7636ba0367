import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Answers any bag of inputs with one value after no delay, and counts what it does. */
public class Stone extends ViewableAtomic {
  private static final entity VALUE = new entity("value");

  long internal;
  long external;
  long values;

  public Stone(String name) {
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
    external++;
    values += x.getLength();
    holdIn("active", 0);
  }

  @Override
  public void deltint() {
    internal++;
    passivate();
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", VALUE));
    return output;
  }
}
