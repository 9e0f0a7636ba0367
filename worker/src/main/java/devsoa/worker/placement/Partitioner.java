package devsoa.worker.placement;

import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.PlacedComponent;
import devsoa.protocol.RunOptions;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.serialization.ModelSerializer;
import devsoa.worker.sharedstate.PartitionManifest;
import devsoa.worker.sharedstate.PlacementConstraints;
import devsoa.worker.sharedstate.SharingAnalysis;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Chooses a server for each atomic of a model that has just been built. */
public final class Partitioner {
  private Partitioner() {}

  /** Throws a Refusal for an assignment that names nothing, or moves what cannot move. */
  public static Placement place(
      ModelNetwork network,
      ModelLoader loader,
      ModelSerializer transfer,
      RunOptions options,
      int servers,
      Consumer<String> warn) {
    Component root = network.root();
    Map<Component, Integer> assigned =
        AssignmentResolver.resolve(root, options.assignments(), servers);
    if (servers == 1 && options.threads() <= 1) {
      return new Placement(allOnFirst(root), false, Set.of());
    }
    SharingAnalysis survey = null;
    PlacementConstraints ties;
    try {
      survey = transfer.survey(network);
      ties =
          loader.redirectsConsole()
              ? inseparable(root, "the model's constructors replace System.out or System.err")
              : survey.ties();
    } catch (LinkageError e) {
      ties = inseparable(root, SharingAnalysis.whyImpossible(e));
    }
    if (servers == 1) {
      return new Placement(allOnFirst(root), ties.changesStructure(), sharers(ties));
    }
    PartialPlacement plan = new PartialPlacement(root.subtree(), assigned, ties);
    if (options.placement() == RunOptions.PlacementStrategy.CLUSTERED) {
      ClusteredStrategy.spread(plan, network, servers);
    } else {
      RoundRobinStrategy.spread(plan, servers);
    }
    plan.closeCoupled();
    DelayRelayPlacer.follow(plan, network, options.dropLinkDelays());
    new PlacementWarnings(plan, ties, warn).tell();
    List<PlacedComponent> placed = plan.apply();
    transfer.follow(survey == null ? PartitionManifest.STAYS_HOME : survey.manifest());
    return new Placement(placed, ties.changesStructure(), sharers(ties));
  }

  /** Holds every atomic on the first server. */
  private static PlacementConstraints inseparable(Component root, String reason) {
    List<PlacementConstraints.Pin> anchors = new ArrayList<>();
    root.atomics()
        .forEach(atomic -> anchors.add(new PlacementConstraints.Pin(atomic, () -> reason)));
    return new PlacementConstraints(List.of(), anchors, true);
  }

  private static Set<Long> sharers(PlacementConstraints ties) {
    Set<Long> sharers = new HashSet<>();
    for (PlacementConstraints.Colocation bond : ties.bonds()) {
      sharers.add(bond.one().id());
      sharers.add(bond.other().id());
    }
    return sharers;
  }

  private static List<PlacedComponent> allOnFirst(Component root) {
    List<PlacedComponent> placed = new ArrayList<>();
    for (Component top : root instanceof Coupled coupled ? coupled.children() : List.of(root)) {
      if (!DelayRelayPlacer.isRelay(top)) {
        placed.add(new PlacedComponent(top.name(), 0));
      }
    }
    return placed;
  }
}
