package genDevs.simulation;

import genDevs.modeling.IOBasicDevs;

/** The same as {@link atomicSimulator}. */
public class coupledSimulator extends atomicSimulator {
  public coupledSimulator(IOBasicDevs simulated) {
    super(simulated);
  }
}
