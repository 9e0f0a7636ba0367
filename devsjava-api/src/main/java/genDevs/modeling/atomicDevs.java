package genDevs.modeling;

/** The type of atomic model that a simulator accepts. */
public interface atomicDevs extends IODevs, AtomicInterface {}
