package genDevs.modeling;

import GenCol.entity;
import devsoa.api.Model;
import devsoa.api.standalone.LogicalTimeRunner;

/** An activity that simulates another model in logical time, as fast as it can. */
public class simActivity extends RTActivity {
  private final Model simulated;
  private final double until;

  /** Simulates until the model is passive. */
  public simActivity(String name, double processingTime, IODevs simulated) {
    this(name, processingTime, simulated, DevsInterface.INFINITY);
  }

  /** Simulates the events up to and including the time {@code until}. */
  public simActivity(String name, double processingTime, IODevs simulated, double until) {
    super(name, processingTime);
    this.simulated = (Model) simulated;
    this.until = until;
  }

  @Override
  public entity computeResult() {
    message outputs = new message();
    LogicalTimeRunner runner =
        new LogicalTimeRunner(
            simulated, (port, value) -> outputs.add(new content(port, (entity) value)));
    while (runner.next() <= until && runner.next() < DevsInterface.INFINITY) {
      if (isInterrupted() && currentThread() == this) {
        return null;
      }
      runner.step();
    }
    return resultOf(outputs);
  }

  /** Derives the result from the simulated model's outputs; by default, the last value. */
  protected entity resultOf(message outputs) {
    return outputs.isEmpty() ? null : outputs.read(outputs.size() - 1).value;
  }
}
