package devsoa.engine.message;

/** An input port of the atomic with that id. */
public record TargetPort(long atomic, String port) {}
