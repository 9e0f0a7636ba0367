import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Takes 10 for a job. The dispatcher gives it one at a time. */
public class Processor extends ViewableAtomic {
  private String job;

  public Processor(String name) {
    super(name);
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    passivateIn("idle");
  }

  @Override
  public void deltext(double e, message x) {
    job = getNameOnPort(x, "in");
    holdIn("busy", 10);
  }

  @Override
  public message out() {
    return outputNameOnPort(job, "out");
  }

  @Override
  public void deltint() {
    passivateIn("idle");
  }
}
