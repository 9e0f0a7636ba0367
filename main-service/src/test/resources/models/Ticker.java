import GenCol.intEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Emits 1, 2, 3 ... at those times. */
public class Ticker extends ViewableAtomic {
  private final int ticks;
  private int made;

  public Ticker(int ticks) {
    super("ticker");
    this.ticks = ticks;
    addOutport("out");
  }

  @Override
  public void initialize() {
    if (made < ticks) {
      holdIn("ticking", 1);
    } else {
      passivate();
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new intEnt(made + 1)));
    return output;
  }

  @Override
  public void deltint() {
    made++;
    initialize();
  }
}
