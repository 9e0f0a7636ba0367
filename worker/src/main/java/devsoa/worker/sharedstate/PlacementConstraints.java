package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import java.util.List;
import java.util.function.Supplier;

/**
 * The constraints on the placement of a model's atomics.
 *
 * @param colocations a minimal set of pairs that connects each group that must stay together
 * @param pins the atomics that cannot leave the server where they were constructed
 * @param changesStructure whether any of the code can call the structure operations
 */
public record PlacementConstraints(
    List<Colocation> colocations, List<Pin> pins, boolean changesStructure) {
  /** Two atomics that share state. The reason is a clause about the first, naming the field. */
  public record Colocation(Atomic one, Atomic other, Supplier<String> reason) {}

  /** An atomic that cannot move. The reason is a clause that names the field. */
  public record Pin(Atomic atomic, Supplier<String> reason) {}
}
