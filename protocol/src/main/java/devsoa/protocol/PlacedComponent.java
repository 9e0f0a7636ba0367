package devsoa.protocol;

/**
 * Where a component runs.
 *
 * @param component its path below the root; the root's own name if that is atomic
 * @param server a position in the run, from 0
 */
public record PlacedComponent(String component, int server) {}
