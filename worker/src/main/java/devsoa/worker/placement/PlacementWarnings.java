package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.worker.sharedstate.PlacementConstraints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells the user where the model's ties and the placement got in each other's way. */
final class PlacementWarnings {
  private static final int MAX_OF_A_KIND = 5;

  private final PartialPlacement plan;
  private final PlacementConstraints ties;
  private final Consumer<String> warn;

  PlacementWarnings(PartialPlacement plan, PlacementConstraints ties, Consumer<String> warn) {
    this.plan = plan;
    this.ties = ties;
    this.warn = warn;
  }

  void tell() {
    List<Supplier<String>> anchored = new ArrayList<>();
    for (PlacementConstraints.Pin anchor : ties.anchors()) {
      Atomic atomic = anchor.atomic();
      if (plan.serverOf(atomic) != 0) {
        throw new FailureException(
            Blame.USAGE,
            atomic.path()
                + " cannot move to server "
                + (plan.serverOf(atomic) + 1)
                + ": "
                + anchor.reason().get()
                + ". Assign it to server 1.");
      }
      if (!plan.isAssigned(atomic)) {
        anchored.add(() -> atomic + " stays on the first server: " + anchor.reason().get() + ".");
      }
    }
    report(anchored, "components stay on the first server");
    bonds();
  }

  /** A bond within one top-level component, which goes whole anyway, is no news. */
  private void bonds() {
    int[] top = RoundRobinStrategy.tops(plan.components);
    int[] sizes = new int[top.length];
    ties.bonds().forEach(bond -> sizes[groupOf(bond.one())]++);
    List<Supplier<String>> parted = new ArrayList<>();
    List<Supplier<String>> kept = new ArrayList<>();
    Set<Integer> told = new HashSet<>();
    for (PlacementConstraints.Colocation bond : ties.bonds()) {
      boolean oneAssigned = plan.isAssigned(bond.one());
      boolean otherAssigned = plan.isAssigned(bond.other());
      boolean news =
          oneAssigned != otherAssigned
              || (!oneAssigned
                  && top[PartialPlacement.id(bond.one())]
                      != top[PartialPlacement.id(bond.other())]);
      if (plan.serverOf(bond.one()) != plan.serverOf(bond.other())) {
        parted.add(() -> parted(bond));
      } else if (news && told.add(groupOf(bond.one()))) {
        kept.add(() -> kept(bond, sizes[groupOf(bond.one())] - 1));
      }
    }
    report(parted, "components are assigned apart from those they share state with");
    report(kept, "sets of components stay together");
  }

  private int groupOf(Component atomic) {
    return plan.groups.leaderOf(PartialPlacement.id(atomic));
  }

  private static String parted(PlacementConstraints.Colocation bond) {
    return bond.one()
        + " is assigned apart from "
        + bond.other()
        + ", though "
        + bond.reason().get()
        + ". Each server has a copy of its own, so the result may differ from one server's.";
  }

  private static String kept(PlacementConstraints.Colocation bond, int others) {
    return bond.one()
        + " stays on one server with "
        + bond.other()
        + (others == 0 ? "" : " and " + others + " more")
        + ": "
        + bond.reason().get()
        + ".";
  }

  private void report(List<Supplier<String>> notices, String rest) {
    boolean all = notices.size() <= MAX_OF_A_KIND + 1;
    notices.stream().limit(all ? notices.size() : MAX_OF_A_KIND).map(Supplier::get).forEach(warn);
    if (!all) {
      warn.accept((notices.size() - MAX_OF_A_KIND) + " more " + rest + ", for like reasons.");
    }
  }
}
