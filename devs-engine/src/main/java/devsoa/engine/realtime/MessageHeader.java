package devsoa.engine.realtime;

import devsoa.engine.PortPolicy;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import java.util.List;

/**
 * Describes one emitted value that is addressed to atomics of another partition.
 *
 * @param sender the id of the atomic that emitted the value
 * @param validity the model time from emission after which the message expires
 */
public record MessageHeader(
    MessageOrigin origin,
    long sender,
    List<TargetPort> targets,
    PortPolicy policy,
    double validity) {}
