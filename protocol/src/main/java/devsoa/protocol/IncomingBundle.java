package devsoa.protocol;

/** The payload of another worker's {@link PushFrame.OutgoingBundle}. */
public record IncomingBundle(OpaqueBytes payload) implements Frame {}
