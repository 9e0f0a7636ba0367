package devsoa.protocol;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import java.util.List;

/** A model's message on its way to the atomics of another partition, in logical time. */
public record EncodedMessage(
    int partition, MessageOrigin origin, List<TargetPort> targets, Value value) {}
