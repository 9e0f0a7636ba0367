package devsoa.protocol;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import java.util.List;

/** A value for atomics of the server at position {@code server}, in logical time. */
public record EncodedMessage(
    int server, MessageOrigin origin, List<TargetPort> targets, Value value) {}
