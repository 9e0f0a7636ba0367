package devsoa.worker.placement;

import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.protocol.Placed;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.transfer.Transfer;
import devsoa.worker.transfer.sharing.Manifest;
import devsoa.worker.transfer.sharing.Survey;
import devsoa.worker.transfer.sharing.Ties;
import java.util.ArrayList;
import java.util.HashSet;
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
    if (servers == 1 && options.threads() <= 1) {
      return new Placement(allOnFirst(root), false, Set.of());
    }
    Survey survey = null;
    Ties ties;
    try {
      survey = transfer.survey(network);
      ties =
          loader.redirectsConsole()
              ? inseparable(root, "the model's constructors replace System.out or System.err")
              : survey.ties();
    } catch (LinkageError e) {
      ties = inseparable(root, Survey.whyImpossible(e));
    }
    if (servers == 1) {
      return new Placement(allOnFirst(root), ties.changesStructure(), sharers(ties));
    }
    Plan plan = new Plan(root.subtree(), assigned, ties);
    if (options.placement() == RunOptions.Strategy.CLUSTERED) {
      Clusters.spread(plan, network, servers);
    } else {
      RoundRobin.spread(plan, servers);
    }
    plan.closeCoupled();
    Relays.follow(plan, network, options.dropLinkDelays());
    new Notices(plan, ties, warn).tell();
    List<Placed> placed = plan.apply();
    transfer.follow(survey == null ? Manifest.STAYS_HOME : survey.manifest());
    return new Placement(placed, ties.changesStructure(), sharers(ties));
  }

  /** Holds every atomic on the first server. */
  private static Ties inseparable(Component root, String reason) {
    List<Ties.Anchor> anchors = new ArrayList<>();
    root.atomics().forEach(atomic -> anchors.add(new Ties.Anchor(atomic, () -> reason)));
    return new Ties(List.of(), anchors, true);
  }

  private static Set<Long> sharers(Ties ties) {
    Set<Long> sharers = new HashSet<>();
    for (Ties.Bond bond : ties.bonds()) {
      sharers.add(bond.one().id());
      sharers.add(bond.other().id());
    }
    return sharers;
  }

  private static List<Placed> allOnFirst(Component root) {
    List<Placed> placed = new ArrayList<>();
    for (Component top : root instanceof Coupled coupled ? coupled.children() : List.of(root)) {
      if (!Relays.isRelay(top)) {
        placed.add(new Placed(top.name(), 0));
      }
    }
    return placed;
  }
}
