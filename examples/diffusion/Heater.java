import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Holds the end of the rod at 100 degrees and at 0 in turn, and prints what a probe reads. */
public class Heater extends ViewableAtomic {
  private static final double HOT = 100;
  private static final double HALF_CYCLE = 200;

  private final int cycles;
  private int switches;
  private double reading;

  public Heater(int cycles) {
    super("heater");
    this.cycles = cycles;
    addInport("reading");
    addOutport("out");
  }

  @Override
  public void initialize() {
    switches = 0;
    reading = 0;
    holdIn("off", 0);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    reading = getRealValueOnPort(x, "reading");
  }

  @Override
  public message out() {
    if (switches == 2 * cycles) {
      return new message();
    }
    return outputRealOnPort(phaseIs("off") ? HOT : 0, "out");
  }

  @Override
  public void deltint() {
    if (switches > 0) {
      System.out.printf(
          "%.0f heater was %s, probe reads %.3f%n", switches * HALF_CYCLE, phase, reading);
    }
    if (switches++ == 2 * cycles) {
      passivate();
    } else {
      holdIn(phaseIs("off") ? "on" : "off", HALF_CYCLE);
    }
  }
}
