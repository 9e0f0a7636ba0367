import GenCol.entity;
import genDevs.modeling.message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import simView.ViewableAtomic;

/** Serves jobs in order of arrival, each for an exponential time. */
public class Server extends ViewableAtomic {
  private final double rate;
  private final Deque<entity> line = new ArrayDeque<>();
  private Random random;

  public Server(double rate) {
    super("server");
    this.rate = rate;
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    random = newRunRandom();
    line.clear();
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    boolean idle = line.isEmpty();
    for (int i = 0; i < x.getLength(); i++) {
      line.add(x.getValOnPort("in", i));
    }
    if (idle) {
      serve();
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", line.element()));
    return output;
  }

  @Override
  public void deltint() {
    line.remove();
    if (line.isEmpty()) {
      passivate();
    } else {
      serve();
    }
  }

  private void serve() {
    holdIn("serving", -StrictMath.log(1 - random.nextDouble()) / rate);
  }
}
