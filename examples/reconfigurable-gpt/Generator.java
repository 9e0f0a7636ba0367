import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Makes 60 jobs: five at leisure, forty in a rush, and the rest at leisure again. */
public class Generator extends ViewableAtomic {
  static final int JOBS = 60;

  private int next;

  public Generator() {
    super("generator");
    addOutport("out");
  }

  @Override
  public void initialize() {
    next = 0;
    deltint();
  }

  @Override
  public message out() {
    return outputNameOnPort("job" + next, "out");
  }

  @Override
  public void deltint() {
    next++;
    if (next > JOBS) {
      passivate();
    } else if (next > 5 && next <= 45) {
      holdIn("rush", 3);
    } else {
      holdIn("leisure", 12);
    }
  }
}
