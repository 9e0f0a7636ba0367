import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * A stream of values into a sink that has an event of its own at every instant, so that any value
 * which misses its window is late. The sink prints how many it got.
 */
public class Flood extends ViewableDigraph {
  public Flood(int rounds, int valuesPerRound) {
    super("flood");
    Ticker source = new Ticker("source", rounds, valuesPerRound, false);
    Sink sink = new Sink((long) rounds * valuesPerRound);
    add(source);
    add(sink);
    addCoupling(source, "out", sink, "in");
  }

  static class Sink extends ViewableAtomic {
    private final long expected;
    private long got;

    Sink(long expected) {
      super("sink");
      this.expected = expected;
      addInport("in");
    }

    @Override
    public void initialize() {
      holdIn("counting", 1);
    }

    @Override
    public void deltext(double e, message x) {
      got += x.getLength();
      if (got == expected) {
        System.out.println(got);
        passivate();
      }
    }
  }
}
