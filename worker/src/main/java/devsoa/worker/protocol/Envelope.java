package devsoa.worker.protocol;

import devsoa.engine.Origin;
import devsoa.engine.Target;
import java.util.List;

/** A value for atomics of the server at position {@code server}, in logical time. */
public record Envelope(int server, Origin origin, List<Target> targets, Value value) {}
