package devsoa.worker.protocol;

/** The payload of another worker's {@link Push.Outgoing}. */
public record Incoming(Bytes payload) implements Frame {}
