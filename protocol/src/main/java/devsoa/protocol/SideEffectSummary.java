package devsoa.protocol;

import java.util.List;

/**
 * How components can affect each other apart from their couplings. This limits which transitions
 * may run out of order in real time, or in parallel.
 *
 * @param atomicsSharingState ids of atomics that share state
 */
public record SideEffectSummary(boolean changesStructure, List<Long> atomicsSharingState) {}
