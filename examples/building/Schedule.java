import genDevs.modeling.message;
import simView.ViewableAtomic;

/** The manager's schedule: a new set point every ten minutes, and then the end of the day. */
public class Schedule extends ViewableAtomic {
  private static final double PERIOD = 600;

  private final double[] setPoints = {20, 23, 17};
  private int next;

  public Schedule() {
    super("schedule");
    addOutport("setPoint");
    addOutport("end");
  }

  @Override
  public void initialize() {
    next = 0;
    holdIn("active", 0);
  }

  @Override
  public message out() {
    return next < setPoints.length
        ? outputRealOnPort(setPoints[next], "setPoint")
        : outputNameOnPort("end", "end");
  }

  @Override
  public void deltint() {
    if (next < setPoints.length) {
      System.out.printf("%4.0f schedule: set point %.1f%n", getSimulationTime(), setPoints[next++]);
      holdIn("active", PERIOD);
    } else {
      passivate();
    }
  }
}
