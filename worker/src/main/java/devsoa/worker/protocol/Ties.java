package devsoa.worker.protocol;

import java.util.List;

/**
 * How components can affect each other apart from their couplings. Real time and threads need to
 * know.
 *
 * @param sharers ids of atomics that share state
 */
public record Ties(boolean changesStructure, List<Long> sharers) {}
