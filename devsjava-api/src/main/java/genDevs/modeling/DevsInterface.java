package genDevs.modeling;

/** The constant that every model inherits. */
public interface DevsInterface {
  double INFINITY = Double.POSITIVE_INFINITY;
}
