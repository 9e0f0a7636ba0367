package devsoa.engine;

/**
 * Real-time demands on the messages from one output port.
 *
 * @param priority on a link between servers, higher values overtake lower ones
 * @param deadline model time from emission within which the receiver must take the message
 */
public record PortPolicy(int priority, double deadline) {
  public static final PortPolicy NONE = new PortPolicy(0, Double.POSITIVE_INFINITY);
}
