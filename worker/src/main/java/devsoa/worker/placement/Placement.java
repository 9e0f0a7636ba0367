package devsoa.worker.placement;

import devsoa.protocol.PlacedComponent;
import java.util.List;
import java.util.Set;

/**
 * Where a model's components run. {@code changesStructure} and {@code atomicsSharingState} are
 * computed only for a run on several servers or threads.
 *
 * @param placed the top-level components, and nested ones that are assigned or run apart from their
 *     parent
 * @param changesStructure whether the model's code can call the structure operations
 * @param atomicsSharingState the ids of the atomics that share state with another
 */
public record Placement(
    List<PlacedComponent> placed, boolean changesStructure, Set<Long> atomicsSharingState) {}
