import simView.ViewableDigraph;

/** Stations a, b and c pass a token round for 30 hops. Hop N is iteration N, and hop 1 is at b. */
public class TokenRing extends ViewableDigraph {
  /**
   * @param barriers the folder for {@link Barrier}
   * @param variant what station c does besides; see {@link Station}
   */
  public TokenRing(String barriers, String variant) {
    super("ring");
    Station a = new Station("a", barriers, "plain");
    Station b = new Station("b", barriers, "plain");
    Station c = new Station("c", barriers, variant);
    add(a);
    add(b);
    add(c);
    addCoupling(a, "out", b, "in");
    addCoupling(b, "out", c, "in");
    addCoupling(c, "out", a, "in");
  }
}
