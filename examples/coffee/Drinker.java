import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Follows a script: forgets the water at first, and takes the pot away while it fills. */
public class Drinker extends ViewableAtomic {
  private record Step(double time, String action) {}

  private final Step[] script = {
    new Step(2, "brew"),
    new Step(5, "fill"),
    new Step(10, "brew"),
    new Step(55, "lift"),
    new Step(70, "replace"),
    new Step(100, "lift"),
    new Step(105, "pour"),
    new Step(110, "replace")
  };
  private int next;

  public Drinker() {
    super("drinker");
    addOutport("action");
  }

  @Override
  public void initialize() {
    next = 0;
    holdIn("waiting", script[0].time());
  }

  @Override
  public message out() {
    return outputNameOnPort(script[next].action(), "action");
  }

  @Override
  public void deltint() {
    Step done = script[next++];
    System.out.printf("%5.1f drinker: %s%n", getSimulationTime(), done.action());
    holdIn("waiting", next < script.length ? script[next].time() - done.time() : INFINITY);
  }
}
