package genDevs.plots;

import genDevs.modeling.delayModel;

/** Passes each job from "in" to "out" after a fixed delay. */
public class JobQueue extends delayModel {
  public JobQueue(String name, double delay) {
    super(name, delay);
  }
}
