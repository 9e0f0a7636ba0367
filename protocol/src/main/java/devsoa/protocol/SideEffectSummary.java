package devsoa.protocol;

import java.util.List;

/**
 * How components can affect each other apart from their couplings. Real time and threads need to
 * know.
 *
 * @param atomicsSharingState ids of atomics that share state
 */
public record SideEffectSummary(boolean changesStructure, List<Long> atomicsSharingState) {}
