package genDevs.simulation.realTime;

import genDevs.modeling.IOBasicDevs;

/** The same as {@link atomicRTSimulator}. */
public class coupledRTSimulator extends atomicRTSimulator {
  public coupledRTSimulator(IOBasicDevs simulated) {
    super(simulated);
  }
}
