import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Hands the schedule down to the rooms of a floor, and restarts a controller that has failed. */
public class FloorController extends ViewableAtomic {
  private final String label;
  private message orders;

  public FloorController(String label) {
    super("master");
    this.label = label;
    addInport("setPoint");
    addInport("error");
    addOutport("setPoint");
    addOutport("restart");
  }

  @Override
  public void initialize() {
    deltint();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      if (messageOnPort(x, "setPoint", i)) {
        orders.add(makeContent("setPoint", x.getValOnPort("setPoint", i)));
      } else {
        String[] error = x.getValOnPort("error", i).getName().split(":");
        System.out.printf(
            "%4.0f %s: room %s reports '%s', and is restarted%n",
            getSimulationTime(), label, error[0], error[1]);
        outputNameOnPort(orders, error[0], "restart");
      }
    }
    holdIn("ordering", 0);
  }

  @Override
  public message out() {
    return orders;
  }

  @Override
  public void deltint() {
    orders = new message();
    passivate();
  }
}
