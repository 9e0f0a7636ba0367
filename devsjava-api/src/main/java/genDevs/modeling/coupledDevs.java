package genDevs.modeling;

/** A coupled model, as a coordinator takes it. */
public interface coupledDevs extends IODevs, Coupled {}
