package devsoa.engine;

/** An input port of the atomic with that id. */
public record Target(long atomic, String port) {}
