package genDevs.modeling;

import GenCol.entity;
import devsoa.api.AddedField;
import devsoa.api.ThreadActivity;
import genDevs.simulation.CoupledSimulatorInterface;

/**
 * Work on a thread of its own. Override {@code run} for real time, and {@link #computeResult} for
 * logical time, where the thread does not run and the work takes a random time between zero and
 * twice the processing time.
 */
public class activity extends ThreadActivity implements ActivityInterface {
  protected double processingTime;

  /** Takes the results of a started activity. The dialects have these two names for it. */
  @AddedField protected CoupledSimulatorInterface sim;

  @AddedField protected CoupledSimulatorInterface modelSim;

  public activity(String name) {
    this(name, 10);
  }

  public activity(String name, double processingTime) {
    super(name);
    this.processingTime = processingTime;
  }

  @Override
  public double getProcessingTime() {
    return processingTime;
  }

  @Override
  public entity computeResult() {
    return new entity(getName() + " result");
  }

  @Override
  public void setSimulator(CoupledSimulatorInterface simulator) {
    sim = simulator;
    modelSim = simulator;
  }

  /** Waits for the processing time, and returns the result. */
  @Override
  public void run() {
    try {
      sleepModelTime(getProcessingTime());
      returnTheResult(computeResult());
    } catch (InterruptedException e) {
      interrupt();
    }
  }

  /** Bypasses an override of {@code returnTheResult}, which may itself call {@link #sim}. */
  final void deliverResult(entity result) {
    super.returnTheResult(result);
  }
}
