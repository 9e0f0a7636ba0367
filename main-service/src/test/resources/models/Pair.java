import GenCol.entity;
import simView.ViewableDigraph;

public class Pair extends ViewableDigraph {
  public Pair(int ticks) {
    super("pair");
    addInport("in");
    addOutport("out");
    addTestInput("in", new entity("a job"));
    Ticker ticker = new Ticker(ticks);
    Echo echo = new Echo();
    add(ticker);
    add(echo);
    addCoupling(ticker, "out", echo, "in");
    addCoupling(this, "in", echo, "in");
    addCoupling(echo, "out", this, "out");
  }
}
