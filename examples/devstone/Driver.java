import GenCol.entity;
import genDevs.modeling.message;
import java.util.List;
import simView.ViewableAtomic;

/** Starts the cascade at time 0, and prints the totals at time 1, when it is over. */
public class Driver extends ViewableAtomic {
  private final String title;
  private final List<Stone> stones;

  public Driver(String title, List<Stone> stones) {
    super("driver");
    this.title = title;
    this.stones = stones;
    addOutport("out");
  }

  @Override
  public void initialize() {
    holdIn("starting", 0);
  }

  @Override
  public message out() {
    message output = new message();
    if (phaseIs("starting")) {
      output.add(makeContent("out", new entity("start")));
    }
    return output;
  }

  @Override
  public void deltint() {
    if (phaseIs("starting")) {
      holdIn("waiting", 1);
      return;
    }
    long internal = 0;
    long external = 0;
    long values = 0;
    for (Stone stone : stones) {
      internal += stone.internal;
      external += stone.external;
      values += stone.values;
    }
    System.out.printf(
        "%s: atomics %s, internal %s, external %s, values %s%n",
        title, stones.size(), internal, external, values);
    passivate();
  }
}
