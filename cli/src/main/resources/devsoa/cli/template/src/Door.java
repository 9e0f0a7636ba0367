import GenCol.entity;
import genDevs.modeling.message;
import java.util.Random;
import simView.ViewableAtomic;

/** An atomic model that lets in so many customers, at random times. */
public class Door extends ViewableAtomic {
  private final int customers;
  private final double meanGap;
  private final Random random;
  private int admitted;

  public Door(int customers, double meanGap, long seed) {
    super("door");
    this.customers = customers;
    this.meanGap = meanGap;
    this.random = new Random(seed);
    addOutport("out");
  }

  /** The state at time 0. */
  @Override
  public void initialize() {
    admitted = 0;
    awaitCustomer();
  }

  /** The output, when the time given to holdIn has passed. */
  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", new entity("customer" + (admitted + 1))));
    return output;
  }

  /** The internal transition, right after the output. */
  @Override
  public void deltint() {
    admitted++;
    if (admitted < customers) {
      awaitCustomer();
    } else {
      passivate();
    }
  }

  private void awaitCustomer() {
    holdIn("open", -meanGap * Math.log(1 - random.nextDouble()));
  }
}
