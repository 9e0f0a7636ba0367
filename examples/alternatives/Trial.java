import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Sends a design twelve jobs at a fixed period, and measures their mean turnaround. */
public class Trial extends ViewableAtomic {
  private static final int JOBS = 12;

  private final String firstDesign;
  private final double period;
  private String design;
  private int sent;
  private int solved;
  private double turnaround;
  private String best;
  private double bestTurnaround;

  public Trial(String firstDesign, double period) {
    super("trial");
    this.firstDesign = firstDesign;
    this.period = period;
    addInport("start");
    addInport("solved");
    addInport("conclude");
    addOutport("out");
    addOutport("finished");
  }

  @Override
  public void initialize() {
    bestTurnaround = INFINITY;
    start(firstDesign);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (somethingOnPort(x, "start")) {
      start(getNameOnPort(x, "start"));
    } else if (somethingOnPort(x, "conclude")) {
      System.out.println("best: " + best);
    } else {
      turnaround += getSimulationTime();
      if (++solved == JOBS) {
        report(turnaround / JOBS);
      }
    }
  }

  @Override
  public message out() {
    return phaseIs("sending")
        ? outputNameOnPort("job" + (sent + 1), "out")
        : outputNameOnPort(design, "finished");
  }

  @Override
  public void deltint() {
    if (phaseIs("sending")) {
      turnaround -= getSimulationTime();
      sent++;
    }
    if (sent < JOBS) {
      holdIn("sending", period);
    } else {
      passivateIn("waiting");
    }
  }

  private void start(String name) {
    design = name;
    sent = 0;
    solved = 0;
    turnaround = 0;
    holdIn("sending", period);
  }

  private void report(double mean) {
    System.out.printf("%s: mean turnaround %.2f%n", design, mean);
    if (mean < bestTurnaround) {
      best = design;
      bestTurnaround = mean;
    }
    holdIn("finished", 0);
  }
}
