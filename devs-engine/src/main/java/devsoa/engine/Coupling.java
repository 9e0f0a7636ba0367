package devsoa.engine;

/** A connection within one coupled model, which may itself be either end. */
public record Coupling(Component from, String fromPort, Component to, String toPort) {}
