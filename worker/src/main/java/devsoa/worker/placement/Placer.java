package devsoa.worker.placement;

import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.protocol.Placed;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.transfer.Transfer;
import devsoa.worker.transfer.sharing.Ties;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Chooses a server for each atomic of a model that has just been built. */
public final class Placer {
  private Placer() {}

  /** Throws a Refusal for an assignment that names nothing, or moves what cannot move. */
  public static Placement place(
      Network network,
      ModelLoader loader,
      Transfer transfer,
      RunOptions options,
      int servers,
      Consumer<String> warn) {
    Component root = network.root();
    Map<Component, Integer> assigned = Assignments.resolve(root, options.assignments(), servers);
    if (servers == 1 && assigned.isEmpty()) {
      return new Placement(allOnFirst(root), false, Set.of());
    }
    Plan plan = new Plan(root.subtree(), assigned, Ties.NONE);
    RoundRobin.spread(plan, servers);
    plan.closeCoupled();
    Relays.follow(plan, network, options.dropLinkDelays());
    return new Placement(plan.apply(), true, Set.of());
  }

  private static List<Placed> allOnFirst(Component root) {
    List<Placed> placed = new ArrayList<>();
    for (Component top : root instanceof Coupled coupled ? coupled.children() : List.of(root)) {
      placed.add(new Placed(top.name(), 0));
    }
    return placed;
  }
}
