import simView.ViewableDigraph;

/** The root: a coupled model that sends customers from the door to the till. */
public class Shop extends ViewableDigraph {
  public Shop() {
    this(3, 1);
  }

  /** Two --arg values pick this constructor. */
  public Shop(double meanGap, long seed) {
    super("shop");
    addOutport("meanStay");

    Door door = new Door(10, meanGap, seed);
    Till till = new Till(2.5);
    add(door);
    add(till);

    addCoupling(door, "out", till, "in");
    addCoupling(till, "meanStay", this, "meanStay");
  }
}
