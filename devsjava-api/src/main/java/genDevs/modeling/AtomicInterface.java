package genDevs.modeling;

/** The state of an atomic model. */
public interface AtomicInterface {
  void Continue(double elapsed);

  void passivate();

  void passivateIn(String phase);

  void holdIn(String phase, double sigma);

  boolean phaseIs(String phase);
}
