package devsoa.engine.realtime;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;

/**
 * A value for one input port.
 *
 * @param sender the id of the atomic that it came from, unless it came from outside
 * @param due the tag at which it should be delivered
 * @param validity model time from its origin after which it is dropped
 * @param deadline model time from its origin after which it counts as missed
 */
public record Delivery(
    MessageOrigin origin,
    long sender,
    Tag due,
    String port,
    Object value,
    double validity,
    double deadline) {

  static Delivery untimed(MessageOrigin origin, long sender, Tag due, String port, Object value) {
    return new Delivery(
        origin, sender, due, port, value, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public boolean isFromOutside() {
    return origin.rank() == MessageOrigin.OUTSIDE;
  }
}
