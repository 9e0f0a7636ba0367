import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import simView.ViewableAtomic;

/** Serves jobs in turn. A job joins the queue when all of its parts have come. */
public class Station extends ViewableAtomic {
  private final double serviceTime;
  private final int parts;
  private final List<String> queue = new ArrayList<>();
  private int partsReceived;

  public Station(String name, double serviceTime) {
    this(name, serviceTime, 1);
  }

  public Station(String name, double serviceTime, int parts) {
    super(name);
    this.serviceTime = serviceTime;
    this.parts = parts;
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    queue.clear();
    partsReceived = 0;
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      if (++partsReceived % parts == 0) {
        queue.add(x.getValOnPort("in", i).getName());
      }
    }
    if (phaseIs("passive") && !queue.isEmpty()) {
      holdIn("busy", serviceTime);
    }
  }

  @Override
  public message out() {
    return outputNameOnPort(queue.get(0), "out");
  }

  @Override
  public void deltint() {
    queue.remove(0);
    if (queue.isEmpty()) {
      passivate();
    } else {
      holdIn("busy", serviceTime);
    }
  }
}
