import GenCol.doubleEnt;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Counts jobs for the observation time, its last instant included, and then reports. */
public class Transducer extends ViewableAtomic {
  private final double observationTime;
  private int arrived;
  private int solved;
  private double turnaround;

  public Transducer(double observationTime) {
    super("transducer");
    this.observationTime = observationTime;
    addInport("arrived");
    addInport("solved");
    addOutport("throughput");
  }

  @Override
  public void initialize() {
    arrived = 0;
    solved = 0;
    turnaround = 0;
    holdIn("observing", observationTime);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (!phaseIs("observing")) {
      return;
    }
    for (int i = 0; i < x.getLength(); i++) {
      if (messageOnPort(x, "arrived", i)) {
        arrived++;
        System.out.println(
            getSimulationTime() + " transducer: " + x.getValOnPort("arrived", i) + " arrived");
      } else if (x.getValOnPort("solved", i) instanceof Job job) {
        solved++;
        turnaround += getSimulationTime() - job.madeAt;
      }
    }
  }

  @Override
  public void deltcon(double e, message x) {
    deltext(e, x);
    deltint();
  }

  @Override
  public void deltint() {
    if (phaseIs("observing")) {
      holdIn("reporting", 0);
      return;
    }
    System.out.printf(
        "%s transducer: %d jobs arrived, %d solved, mean turnaround %s, throughput %s%n",
        getSimulationTime(), arrived, solved, turnaround / solved, solved / observationTime);
    passivate();
  }

  @Override
  public message out() {
    message output = new message();
    if (phaseIs("reporting")) {
      output.add(makeContent("throughput", new doubleEnt(solved / observationTime)));
    }
    return output;
  }
}
