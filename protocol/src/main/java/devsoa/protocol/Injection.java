package devsoa.protocol;

import java.util.Optional;

/**
 * A value from outside for an input port.
 *
 * @param time empty, or already past, means as soon as possible
 * @param component a path below the root; empty for the root itself
 */
public record Injection(Optional<Double> time, String component, String port, Value value) {}
