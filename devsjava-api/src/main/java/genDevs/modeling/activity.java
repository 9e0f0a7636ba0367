package genDevs.modeling;

import GenCol.entity;
import devsoa.api.ThreadActivity;

/**
 * Work on a thread of its own. Override {@code run} for real time, and {@link #computeResult} for
 * logical time, where the thread does not run and the work takes a random time between zero and
 * twice the processing time.
 */
public class activity extends ThreadActivity implements ActivityInterface {
  protected double processingTime;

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
}
