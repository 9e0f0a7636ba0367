import GenCol.intEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Emits 1, 2, 3 ... up to its argument. With 0, it fails with text that XML cannot carry. */
public class Counter extends ViewableAtomic {
  private final int last;
  private int next = 1;

  public Counter(int last) {
    super("counter");
    this.last = last;
    addOutport("out");
  }

  @Override
  public void initialize() {
    holdIn("counting", 1);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new intEnt(next)));
    return output;
  }

  @Override
  public void deltint() {
    if (last == 0) {
      throw new IllegalStateException("bell\7");
    }
    holdIn("counting", next++ < last ? 1 : INFINITY);
  }
}
