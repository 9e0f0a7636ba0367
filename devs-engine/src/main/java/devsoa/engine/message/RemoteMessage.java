package devsoa.engine.message;

import devsoa.engine.PortPolicy;
import java.util.List;

/**
 * One emitted value on its way to atomics of another server.
 *
 * @param sender the id of the atomic that emitted it on {@code port}
 * @param validity model time from emission after which it is worthless
 */
public record RemoteMessage(
    MessageOrigin origin,
    long sender,
    String port,
    Object value,
    List<TargetPort> targets,
    PortPolicy policy,
    double validity) {}
