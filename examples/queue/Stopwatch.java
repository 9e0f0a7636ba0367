import GenCol.doubleEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * Reports the mean time from arrival to departure once the last job has left. The first tenth of
 * the jobs do not count, since they found a queue that started empty.
 */
public class Stopwatch extends ViewableAtomic {
  private final int jobs;
  private final int warmUp;
  private int departed;
  private double total;

  public Stopwatch(int jobs) {
    super("stopwatch");
    this.jobs = jobs;
    warmUp = jobs / 10;
    addInport("in");
    addOutport("mean");
  }

  @Override
  public void initialize() {
    departed = 0;
    total = 0;
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      if (++departed > warmUp) {
        total += getSimulationTime() - ((doubleEnt) x.getValOnPort("in", i)).getv();
      }
    }
    if (departed == jobs) {
      holdIn("reporting", 0);
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("mean", new doubleEnt(mean())));
    return output;
  }

  @Override
  public void deltint() {
    System.out.println("Mean time in system of " + (jobs - warmUp) + " jobs: " + mean());
    passivate();
  }

  private double mean() {
    return total / (jobs - warmUp);
  }
}
