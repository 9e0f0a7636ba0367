package genDevs.simulation.special;

import genDevs.modeling.coupledDevs;
import genDevs.simulation.coordinator;

/** The same as {@link coordinator}, which needs no hints to be fast on a row of cells. */
public class oneDCoord extends coordinator {
  public oneDCoord(coupledDevs simulated, int base, int cells) {
    super(simulated);
  }
}
