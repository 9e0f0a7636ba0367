package devsoa.api;

import devsoa.engine.message.InputBag;

/** Runs a whole model on its own kernel, for the simulator classes that a main method uses. */
public interface Runner {
  /** The time of the latest step. */
  double now();

  /** The time of the next step; infinite if there is none. */
  double next();

  /** Runs steps until either limit is reached or the model is passive. */
  void simulate(long steps, double until);

  /** Injects values into the root's input ports, {@code elapsed} after the current time. */
  void injectAfter(double elapsed, InputBag inputs);
}
