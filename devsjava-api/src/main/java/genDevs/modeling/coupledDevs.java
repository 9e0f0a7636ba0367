package genDevs.modeling;

/** The type of coupled model that a coordinator accepts. */
public interface coupledDevs extends IODevs, Coupled {}
