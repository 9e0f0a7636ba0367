import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Makes a job at the end of every period, until it is told to stop. */
public class Generator extends ViewableAtomic {
  private final double period;
  private int made;

  public Generator(double period) {
    super("generator");
    this.period = period;
    addInport("stop");
    addOutport("out");
  }

  @Override
  public void initialize() {
    made = 0;
    holdIn("active", period);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new Job(made + 1, getSimulationTime())));
    return output;
  }

  @Override
  public void deltint() {
    made++;
    holdIn("active", period);
  }

  @Override
  public void deltext(double e, message x) {
    passivate();
  }
}
