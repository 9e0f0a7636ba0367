import simView.ViewableDigraph;

/** A coffee machine, and someone who cannot wait for it to finish. */
public class Breakfast extends ViewableDigraph {
  public Breakfast() {
    super("breakfast");
    Drinker drinker = new Drinker();
    CoffeeMachine machine = new CoffeeMachine();
    add(drinker);
    add(machine);
    addCoupling(drinker, "action", machine, "user");
  }
}
