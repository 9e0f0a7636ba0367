package genDevs.modeling;

/** The structure of a coupled model. */
public interface Coupled {
  void add(IODevs component);

  void addCoupling(IODevs from, String fromPort, IODevs to, String toPort);

  IODevs withName(String name);

  ComponentsInterface getComponents();
}
