import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Puts characters that XML cannot carry everywhere, and then fails. */
public class Odd extends ViewableAtomic {
  public Odd() {
    super("odd\2");
  }

  @Override
  public void initialize() {
    System.out.print("a\0b\033[1m\uffff\ud83d\ude00\n");
    holdIn("odd", 1);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new entity("v\1")));
    return output;
  }

  @Override
  public void deltint() {
    throw new IllegalStateException("bell\7");
  }
}
