package devsoa.protocol;

/**
 * Where a component runs.
 *
 * @param component its path below the root; the root's own name if that is atomic
 * @param partition the index of its partition
 */
public record PlacedComponent(String component, int partition) {}
