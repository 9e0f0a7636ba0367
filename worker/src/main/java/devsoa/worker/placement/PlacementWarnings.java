package devsoa.worker.placement;

import static devsoa.worker.placement.PartialPlacement.id;

import devsoa.engine.Atomic;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.worker.sharedstate.PlacementConstraints;
import devsoa.worker.sharedstate.PlacementConstraints.Colocation;
import devsoa.worker.sharedstate.PlacementConstraints.Pin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Warns where placement constraints changed the placement, or an assignment overrode them. */
record PlacementWarnings(
    PartialPlacement placement, PlacementConstraints constraints, Consumer<String> warn) {
  private static final int MAX_OF_A_KIND = 5;

  /** Throws a {@link FailureException} if an assignment moves a pinned atomic. */
  void report() {
    List<Supplier<String>> pinned = new ArrayList<>();
    for (Pin pin : constraints.pins()) {
      Atomic atomic = pin.atomic();
      if (placement.serverOf(atomic) != 0) {
        throw new FailureException(
            Blame.USAGE,
            "%s cannot move to server %s: %s. Assign it to server 1."
                .formatted(atomic.path(), placement.serverOf(atomic) + 1, pin.reason().get()));
      }
      if (!placement.isAssigned(atomic)) {
        pinned.add(() -> atomic + " stays on the first server: " + pin.reason().get() + ".");
      }
    }
    warnLimited(pinned, "components stay on the first server");
    reportColocations();
  }

  /** Skips a colocation within one top-level component, which is placed as a whole anyway. */
  private void reportColocations() {
    int[] top = RoundRobinStrategy.topLevelIds(placement.components);
    int[] sizes = new int[top.length];
    constraints.colocations().forEach(colocation -> sizes[placement.groupOf(colocation.one())]++);
    List<Supplier<String>> separated = new ArrayList<>();
    List<Supplier<String>> kept = new ArrayList<>();
    Set<Integer> reported = new HashSet<>();
    for (Colocation colocation : constraints.colocations()) {
      Atomic one = colocation.one();
      Atomic other = colocation.other();
      int group = placement.groupOf(one);
      boolean isNotable =
          placement.isAssigned(one) != placement.isAssigned(other)
              || (!placement.isAssigned(one) && top[id(one)] != top[id(other)]);
      if (placement.serverOf(one) != placement.serverOf(other)) {
        separated.add(() -> describeSeparated(colocation));
      } else if (isNotable && reported.add(group)) {
        kept.add(() -> describeKept(colocation, sizes[group] - 1));
      }
    }
    warnLimited(separated, "components are assigned apart from those they share state with");
    warnLimited(kept, "sets of components stay together");
  }

  private static String describeSeparated(Colocation colocation) {
    return "%s is assigned apart from %s, though %s. Each server has a copy of its own, so the result may differ from one server's."
        .formatted(colocation.one(), colocation.other(), colocation.reason().get());
  }

  private static String describeKept(Colocation colocation, int others) {
    String more = others == 0 ? "" : " and " + others + " more";
    return "%s stays on one server with %s%s: %s."
        .formatted(colocation.one(), colocation.other(), more, colocation.reason().get());
  }

  private void warnLimited(List<Supplier<String>> warnings, String rest) {
    boolean all = warnings.size() <= MAX_OF_A_KIND + 1;
    warnings.stream().limit(all ? warnings.size() : MAX_OF_A_KIND).map(Supplier::get).forEach(warn);
    if (!all) {
      warn.accept((warnings.size() - MAX_OF_A_KIND) + " more " + rest + ", for like reasons.");
    }
  }
}
