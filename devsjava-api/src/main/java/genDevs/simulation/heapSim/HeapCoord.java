package genDevs.simulation.heapSim;

import genDevs.modeling.coupledDevs;
import genDevs.simulation.coordinator;

/** The same as {@link coordinator}, which already touches only the active components. */
public class HeapCoord extends coordinator {
  public HeapCoord(coupledDevs simulated) {
    super(simulated);
  }
}
