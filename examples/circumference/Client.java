import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Makes its requests one after the other, each about a circle of radius 100. */
public class Client extends ViewableAtomic {
  private static final double RADIUS = 100;
  private static final double PAUSE = 0.1;

  private final double[] deadlines;
  private int answered;

  public Client(double[] deadlines) {
    super("client");
    this.deadlines = deadlines.clone();
    addInport("response");
    addOutport("request");
  }

  @Override
  public void initialize() {
    answered = 0;
    holdIn("thinking", PAUSE);
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("request", new Request(answered + 1, RADIUS, deadlines[answered])));
    return output;
  }

  @Override
  public void deltint() {
    passivateIn("waiting");
  }

  @Override
  public void deltext(double e, message x) {
    String answer = "no answer";
    if (getEntityOnPort(x, "response") instanceof Estimate best) {
      answer = String.format("%.4f from %d-degree chords", best.getv(), best.degrees);
    }
    System.out.printf("deadline %s: %s, after %.3f%n", deadlines[answered], answer, e);
    if (++answered < deadlines.length) {
      holdIn("thinking", PAUSE);
    }
  }
}
