import simView.ViewableDigraph;

/** Three runners pass a baton round. At the fifth hop, runner b does the given deed. */
public class Relay extends ViewableDigraph {
  public Relay(int hops, String deed) {
    super("relay");
    Runner a = new Runner("a", hops, deed);
    Runner b = new Runner("b", hops, deed);
    Runner c = new Runner("c", hops, deed);
    add(a);
    add(b);
    add(c);
    addCoupling(a, "out", b, "in");
    addCoupling(b, "out", c, "in");
    addCoupling(c, "out", a, "in");
  }
}
