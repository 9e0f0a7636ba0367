package genDevs.modeling;

/** One item of a message: a value on a port. */
public interface ContentInterface {
  PortInterface getPort();

  String getPortName();

  Object getValue();

  boolean onPort(PortInterface port);
}
