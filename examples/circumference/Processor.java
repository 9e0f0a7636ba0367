import genDevs.modeling.activity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Works on a task in an activity, and gives it up at the deadline. */
public class Processor extends ViewableAtomic {
  private final int degrees;
  private final boolean bySimulation;
  private Estimate result;

  public Processor(String name, int degrees, boolean bySimulation) {
    super(name);
    this.degrees = degrees;
    this.bySimulation = bySimulation;
    addInport("task");
    addOutport("estimate");
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    if (getEntityOnPort(x, "task") instanceof Request task) {
      giveUp();
      activity work = bySimulation ? new Walk(task, degrees) : new ChordSum(task, degrees);
      holdIn("working", task.deadline, work);
    } else if (getEntityOnPort(x, "outputFromActivity") instanceof Estimate estimate) {
      result = estimate;
      holdIn("answering", 0);
    }
  }

  /** In logical time a result always comes as a confluent input, so it must count as in time. */
  @Override
  public void deltcon(double e, message x) {
    deltext(e, x);
  }

  @Override
  public message out() {
    message output = new message();
    if (phaseIs("answering")) {
      output.add(makeContent("estimate", result));
    }
    return output;
  }

  @Override
  public void deltint() {
    giveUp();
    passivate();
  }

  private void giveUp() {
    if (phaseIs("working")) {
      a.kill();
    }
  }
}
