import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Hardware: holds three cups, boils in 30 seconds, and sprays a cup in 10 while it is on. */
public class Boiler extends ViewableAtomic {
  private static final int CUPS = 3;
  private static final double BOILING_TIME = 30;
  private static final double CUP_TIME = 10;

  private int cups;
  private double untilNextCup;

  public Boiler() {
    super("boiler");
    addInport("user");
    addInport("command");
    addOutport("water");
    addOutport("drip");
  }

  @Override
  public void initialize() {
    cups = 0;
    passivateIn("off");
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (phaseIs("on")) {
      untilNextCup = sigma;
    }
    for (int i = 0; i < x.getLength(); i++) {
      String value = x.read(i).getValue().toString();
      if (messageOnPort(x, "command", i) && cups > 0 && !phaseIs(value)) {
        System.out.printf("%5.1f boiler: %s%n", getSimulationTime(), value);
        holdIn(value, value.equals("on") ? untilNextCup : INFINITY);
      } else if (value.equals("fill") && cups == 0) {
        holdIn("filling", 0);
      }
    }
  }

  @Override
  public message out() {
    if (phaseIs("filling")) {
      return outputNameOnPort("full", "water");
    }
    message output = outputNameOnPort("cup", "drip");
    return cups == 1 ? outputNameOnPort(output, "empty", "water") : output;
  }

  @Override
  public void deltint() {
    if (phaseIs("filling")) {
      cups = CUPS;
      untilNextCup = BOILING_TIME + CUP_TIME;
      passivateIn("off");
    } else if (--cups > 0) {
      holdIn("on", CUP_TIME);
    } else {
      passivateIn("off");
    }
  }
}
