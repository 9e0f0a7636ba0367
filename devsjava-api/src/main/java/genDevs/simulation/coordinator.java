package genDevs.simulation;

import genDevs.modeling.coupledDevs;
import java.util.stream.Collectors;

/** Simulates a coupled model in logical time. */
public class coordinator extends atomicSimulator implements CoordinatorInterface {
  public coordinator(coupledDevs simulated) {
    super(simulated);
  }

  @Override
  public coupledDevs getCoupled() {
    return (coupledDevs) getModel();
  }

  /** The text of each child, which for an atomic one is its phase and sigma. */
  @Override
  public String toString() {
    return getCoupled().getComponents().stream()
        .map(Object::toString)
        .collect(Collectors.joining("\n"));
  }
}
