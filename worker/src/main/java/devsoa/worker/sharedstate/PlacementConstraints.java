package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import java.util.List;
import java.util.function.Supplier;

/**
 * What limits the placement of a model's atomics.
 *
 * @param bonds just enough pairs to connect each set of atomics that must stay together
 * @param anchors the atomics that cannot leave the server where they were made
 * @param changesStructure whether any of the code can call the structure operations
 */
public record PlacementConstraints(
    List<Colocation> bonds, List<Pin> anchors, boolean changesStructure) {
  /** Two atomics that share state. The reason is a clause about the first that names the field. */
  public record Colocation(Atomic one, Atomic other, Supplier<String> reason) {}

  /** An atomic that cannot move. The reason is a clause that names the field. */
  public record Pin(Atomic atomic, Supplier<String> reason) {}
}
