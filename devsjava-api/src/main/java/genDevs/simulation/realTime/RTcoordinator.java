package genDevs.simulation.realTime;

import genDevs.modeling.coupledDevs;

/** The same as {@link TunableCoordinator}. It adds no delay of its own to an event. */
public class RTcoordinator extends TunableCoordinator {
  public RTcoordinator(coupledDevs simulated) {
    super(simulated);
  }
}
