import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * Two tickers and an echo of the second. Every value is the machine's clock at its emission, so the
 * trace shows the true lag whatever the servers believe the time to be.
 */
public class Periodic extends ViewableDigraph {
  public Periodic(int periods) {
    super("periodic");
    Ticker source = new Ticker("source", periods, 1, true);
    Echo echo = new Echo();
    add(new Ticker("reference", periods, 1, true));
    add(source);
    add(echo);
    addCoupling(source, "out", echo, "in");
  }

  static class Echo extends ViewableAtomic {
    Echo() {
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
      holdIn("answering", 0);
    }

    @Override
    public message out() {
      message output = new message();
      output.add(makeContent("out", new entity(Long.toString(System.nanoTime()))));
      return output;
    }

    @Override
    public void deltint() {
      passivate();
    }
  }
}
