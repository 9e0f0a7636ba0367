package devsoa.engine;

import devsoa.engine.StructureChange.ChangePort;
import java.util.BitSet;
import java.util.List;

/**
 * What structure changes have left in a {@link ModelNetwork} that its hierarchy and couplings do
 * not show. Components are given by their depth-first position.
 *
 * @param ranks the rank of the atomic at each position
 * @param added the components that were added during the run
 */
@SuppressWarnings("ArrayRecordComponent") // A million ranks are too many to box.
public record StructureHistory(
    long[] ranks, long nextRank, BitSet added, List<ChangePort> portChanges) {}
