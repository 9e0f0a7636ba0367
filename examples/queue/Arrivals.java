import GenCol.doubleEnt;
import genDevs.modeling.message;
import java.util.Random;
import simView.ViewableAtomic;

/** A Poisson stream of so many jobs. A job is its time of arrival. */
public class Arrivals extends ViewableAtomic {
  private final double rate;
  private final int jobs;
  private Random random;
  private int made;

  public Arrivals(double rate, int jobs) {
    super("arrivals");
    this.rate = rate;
    this.jobs = jobs;
    addOutport("out");
  }

  @Override
  public void initialize() {
    random = newRunRandom();
    made = 0;
    awaitNextJob();
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new doubleEnt(getSimulationTime())));
    return output;
  }

  @Override
  public void deltint() {
    made++;
    awaitNextJob();
  }

  private void awaitNextJob() {
    if (made < jobs) {
      holdIn("waiting", -StrictMath.log(1 - random.nextDouble()) / rate);
    } else {
      passivate();
    }
  }
}
