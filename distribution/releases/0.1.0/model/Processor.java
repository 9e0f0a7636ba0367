import GenCol.entity;
import genDevs.modeling.message;
import java.util.ArrayDeque;
import java.util.Deque;
import simView.ViewableAtomic;

/** Works on one job at a time, in the order of arrival. */
public class Processor extends ViewableAtomic {
  private final double processingTime;
  private final Deque<entity> jobs = new ArrayDeque<>();

  public Processor(double processingTime) {
    super("processor");
    this.processingTime = processingTime;
    addInport("in");
    addOutport("out");
  }

  @Override
  public void initialize() {
    jobs.clear();
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      if (messageOnPort(x, "in", i)) {
        jobs.add(x.getValOnPort("in", i));
      }
    }
    if (phaseIs("passive")) {
      takeNextJob();
    }
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("out", jobs.getFirst()));
    return output;
  }

  @Override
  public void deltint() {
    entity done = jobs.removeFirst();
    System.out.println(getSimulationTime() + " processor: " + done.getName() + " done");
    takeNextJob();
  }

  private void takeNextJob() {
    if (jobs.isEmpty()) {
      passivate();
    } else {
      holdIn("busy", processingTime);
    }
  }
}
