package genDevs.simulation.realTime;

import genDevs.modeling.coupledDevs;

/** The same as {@link TunableCoordinator}. Its clock starts at 0. */
public class RTCentralCoord extends TunableCoordinator {
  public RTCentralCoord(coupledDevs simulated) {
    super(simulated);
  }
}
