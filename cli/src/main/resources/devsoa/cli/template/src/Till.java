import GenCol.doubleEnt;
import genDevs.modeling.message;
import java.util.ArrayDeque;
import java.util.Deque;
import simView.ViewableAtomic;

/** An atomic model that serves customers in turn, and tells how long they stay on average. */
public class Till extends ViewableAtomic {
  private record Customer(String name, double arrival) {}

  private final double serviceTime;
  private final Deque<Customer> queue = new ArrayDeque<>();
  private int served;
  private double totalStay;

  public Till(double serviceTime) {
    super("till");
    this.serviceTime = serviceTime;
    addInport("in");
    addOutport("meanStay");
  }

  @Override
  public void initialize() {
    passivate();
  }

  /** The external transition: input x has come, e time units after the last transition. */
  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      if (messageOnPort(x, "in", i)) {
        queue.add(new Customer(x.getValOnPort("in", i).getName(), getSimulationTime()));
      }
    }
    if (phaseIs("passive")) {
      serveNext();
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("meanStay", new doubleEnt((totalStay + stay()) / (served + 1))));
    return output;
  }

  @Override
  public void deltint() {
    System.out.printf(
        "%5.1f  %s leaves after %.1f minutes%n", getSimulationTime(), queue.peek().name(), stay());
    totalStay += stay();
    served++;
    queue.remove();
    serveNext();
  }

  private double stay() {
    return getSimulationTime() - queue.peek().arrival();
  }

  private void serveNext() {
    if (queue.isEmpty()) {
      passivate();
    } else {
      holdIn("busy", serviceTime);
    }
  }
}
