package devsoa.engine;

/**
 * The real-time priority and deadline of the messages from one output port.
 *
 * @param priority on a link between servers, a message with a higher priority is sent first
 * @param deadline model time from emission within which the receiver must take the message
 */
public record PortPolicy(int priority, double deadline) {
  public static final PortPolicy NONE = new PortPolicy(0, Double.POSITIVE_INFINITY);
}
