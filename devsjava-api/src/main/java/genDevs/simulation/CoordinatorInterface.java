package genDevs.simulation;

import genDevs.modeling.coupledDevs;

/** A simulator of a coupled model. */
public interface CoordinatorInterface {
  void initialize();

  void simulate(int iterations);

  coupledDevs getCoupled();
}
