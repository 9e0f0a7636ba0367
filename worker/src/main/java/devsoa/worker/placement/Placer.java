package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.protocol.Placed;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.transfer.Transfer;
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
    if (servers == 1) {
      Ties ties = options.threads() > 1 ? transfer.survey(network).ties() : Ties.NONE;
      return new Placement(allOnFirst(root), ties.changesStructure(), sharers(ties));
    }
    Survey survey = transfer.survey(network);
    Ties ties = loader.redirectsConsole() ? allAnchored(survey.ties(), root) : survey.ties();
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
    transfer.follow(survey.manifest());
    return new Placement(placed, ties.changesStructure(), sharers(ties));
  }

  private static Ties allAnchored(Ties ties, Component root) {
    List<Ties.Anchor> anchors = new ArrayList<>();
    for (Atomic atomic : root.atomics()) {
      anchors.add(
          new Ties.Anchor(atomic, () -> "a constructor has replaced System.out or System.err"));
    }
    return new Ties(ties.bonds(), anchors, ties.changesStructure());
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
      placed.add(new Placed(top.name(), 0));
    }
    return placed;
  }
}
