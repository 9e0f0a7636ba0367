package devsoa.engine.realtime;

import devsoa.engine.PortPolicy;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import java.util.List;

/**
 * One emitted value, addressed to atomics of another partition.
 *
 * @param sender the id of the atomic that emitted the value on {@code port}
 * @param validity the model time from emission after which the message expires
 */
public record RemoteMessage(
    MessageOrigin origin,
    long sender,
    String port,
    Object value,
    List<TargetPort> targets,
    PortPolicy policy,
    double validity) {}
