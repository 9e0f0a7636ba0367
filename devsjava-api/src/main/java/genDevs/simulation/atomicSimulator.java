package genDevs.simulation;

import GenCol.EntityInterface;
import GenCol.entity;
import devsoa.api.ListInputBag;
import devsoa.api.Model;
import devsoa.api.Runner;
import devsoa.api.standalone.LogicalTimeRunner;
import genDevs.modeling.ContentInterface;
import genDevs.modeling.IOBasicDevs;
import genDevs.modeling.MessageInterface;
import genDevs.modeling.PortInterface;
import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;

/** Simulates one model in logical time. The model's exceptions propagate to the caller. */
public class atomicSimulator {
  /** An event up to this long after an end time still counts as being at that time. */
  private static final double ALLOWANCE = 1e-7;

  private final IOBasicDevs simulated;
  private final List<Runnable> earlyInjections = new ArrayList<>();
  private Runner runner;

  public atomicSimulator(IOBasicDevs simulated) {
    this.simulated = simulated;
  }

  /** Initializes every atomic model, and sets the clock to 0. */
  public void initialize() {
    runner = newRunner((Model) simulated);
    earlyInjections.forEach(Runnable::run);
    earlyInjections.clear();
  }

  /** Runs at most that many iterations. */
  public void simulate(int iterations) {
    runner().simulate(iterations, Double.POSITIVE_INFINITY);
  }

  /** The same as {@link #simulate_TN}. */
  public void simulate(double endTime) {
    simulate_TN(endTime);
  }

  /** Simulates the events up to and including that time. */
  public void simulate_TN(double endTime) {
    runner().simulate(Long.MAX_VALUE, endTime + ALLOWANCE);
  }

  /** Gives the model input, {@code e} after its last event. */
  public void simInject(double e, MessageInterface x) {
    ListInputBag inputs = new ListInputBag();
    for (Object item : x) {
      ContentInterface input = (ContentInterface) item;
      if (input.getValue() != null) {
        inputs.add(input.getPortName(), input.getValue());
      }
    }
    if (runner == null) {
      earlyInjections.add(() -> runner.injectAfter(e, inputs));
    } else {
      runner.injectAfter(e, inputs);
    }
  }

  public void simInject(double e, String port, entity value) {
    message x = new message();
    x.add(new content(port, value));
    simInject(e, x);
  }

  public void simInject(double e, PortInterface port, EntityInterface value) {
    simInject(e, port.getName(), (entity) value);
  }

  /** The time of the last event. */
  public double getTL() {
    return runner().now();
  }

  /** The time of the next event. */
  public double getTN() {
    return runner().next();
  }

  /** The same as {@link #getTN}. */
  public double nextTN() {
    return getTN();
  }

  public IOBasicDevs getModel() {
    return simulated;
  }

  public void showModelState() {
    simulated.showState();
  }

  @Override
  public String toString() {
    return simulated.toString();
  }

  protected Runner newRunner(Model root) {
    return new LogicalTimeRunner(root, (port, value) -> {});
  }

  protected final Runner runner() {
    if (runner == null) {
      initialize();
    }
    return runner;
  }
}
