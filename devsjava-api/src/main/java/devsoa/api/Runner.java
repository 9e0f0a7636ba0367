package devsoa.api;

import devsoa.engine.message.InputBag;

/** A whole model on a kernel of its own, as the coordinator classes of a main method drive it. */
public interface Runner {
  /** The time of the latest step. */
  double now();

  /** The time of the next step; infinite if there is none. */
  double next();

  /** Makes steps until one of the limits is reached, or the model is passive. */
  void simulate(long steps, double until);

  /** Gives values to the root's input ports, some time from now. */
  void injectAfter(double elapsed, InputBag inputs);
}
