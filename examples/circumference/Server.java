import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/** Answers with the finest estimate that it has, at the deadline or when all are in. */
public class Server extends ViewableAtomic {
  private final int processors;
  private Request request;
  private Estimate best;
  private int estimates;

  public Server(int processors) {
    super("server");
    this.processors = processors;
    addInport("request");
    addInport("estimate");
    addOutport("task");
    addOutport("response");
    setOutportPriority("response", 1);
    setOutportDeadline("response", 0.1);
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      Object value = x.read(i).getValue();
      if (value instanceof Request next) {
        request = next;
        best = null;
        estimates = 0;
        holdIn("asking", 0);
      } else if (value instanceof Estimate estimate && phaseIs("collecting")) {
        collect(estimate);
      }
    }
  }

  @Override
  public message out() {
    message output = new message();
    if (phaseIs("asking")) {
      output.add(makeContent("task", request));
    } else {
      output.add(makeContent("response", best == null ? new entity("none") : best));
    }
    return output;
  }

  @Override
  public void deltint() {
    if (phaseIs("asking")) {
      holdIn("collecting", request.deadline);
    } else {
      passivate();
    }
  }

  private void collect(Estimate estimate) {
    if (estimate.request != request.number) {
      return; // It missed an earlier deadline.
    }
    if (best == null || estimate.degrees < best.degrees) {
      best = estimate;
    }
    if (++estimates == processors) {
      holdIn("collecting", 0);
    }
  }
}
