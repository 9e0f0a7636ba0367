package genDevs.modeling;

import GenCol.entity;

/** A real computation. In real time its result arrives as soon as it has been computed. */
public abstract class RTActivity extends activity {
  /** The processing time is used only in logical time. */
  public RTActivity(String name, double processingTime) {
    super(name, processingTime);
  }

  @Override
  public abstract entity computeResult();

  @Override
  public void run() {
    returnTheResult(computeResult());
  }
}
