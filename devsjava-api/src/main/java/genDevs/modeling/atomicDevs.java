package genDevs.modeling;

/** An atomic model, as a simulator takes it. */
public interface atomicDevs extends IODevs, AtomicInterface {}
