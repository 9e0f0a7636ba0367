package devsoa.engine.realtime;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;

/**
 * A value for one input port.
 *
 * @param sender the id of the atomic that emitted the value; unused for input from outside
 * @param due the tag at which the value should be delivered
 * @param validity model time from emission after which the value is dropped
 * @param deadline model time from emission after which the delivery counts as a missed deadline
 */
public record Delivery(
    MessageOrigin origin,
    long sender,
    Tag due,
    String port,
    Object value,
    double validity,
    double deadline) {

  static Delivery of(MessageHeader header, String port, Object value) {
    MessageOrigin origin = header.origin();
    double deadline = header.policy().deadline();
    return new Delivery(
        origin, header.sender(), origin.tag(), port, value, header.validity(), deadline);
  }

  static Delivery untimed(MessageOrigin origin, long sender, Tag due, String port, Object value) {
    return new Delivery(
        origin, sender, due, port, value, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public boolean isFromOutside() {
    return origin.rank() == MessageOrigin.OUTSIDE;
  }
}
