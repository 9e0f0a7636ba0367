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
import devsoa.worker.sharedstate.PlacementConstraints.Colocation;
import devsoa.worker.sharedstate.PlacementConstraints.Pin;
import devsoa.worker.sharedstate.SharingAnalysis;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Chooses a server for each atomic of a model that has just been built or restored. */
public final class Partitioner {
  private Partitioner() {}

  /**
   * Throws a FailureException if an assignment has an unknown path or moves a pinned atomic.
   *
   * @param keptPartitions see {@link devsoa.protocol.Request.Restore}
   */
  public static Placement place(
      ModelNetwork network,
      ModelLoader loader,
      ModelSerializer serializer,
      RunOptions options,
      int servers,
      List<Integer> keptPartitions,
      Consumer<String> warn) {
    Component root = network.root();
    Map<Component, Integer> assigned =
        AssignmentResolver.resolve(root, options.assignments(), servers);
    if (servers == 1 && options.threads() <= 1) {
      return new Placement(allOnFirst(root), false, Set.of());
    }
    SharingAnalysis analysis = null;
    PlacementConstraints constraints;
    try {
      analysis = serializer.analyzeSharing(network);
      constraints =
          loader.redirectsConsole()
              ? pinAll(root, "the model's constructors replace System.out or System.err")
              : analysis.constraints(network);
    } catch (LinkageError e) {
      constraints = pinAll(root, SharingAnalysis.describeFailure(e));
    }
    if (servers == 1) {
      return new Placement(
          allOnFirst(root), constraints.changesStructure(), atomicsSharingState(constraints));
    }
    PartialPlacement placement =
        new PartialPlacement(root.subtree(), assigned, constraints, keptPartitions);
    if (options.placement() == RunOptions.PlacementStrategy.CLUSTERED) {
      ClusteredStrategy.place(placement, network, servers);
    } else {
      RoundRobinStrategy.place(placement, servers);
    }
    placement.placeCoupled();
    DelayRelayPlacer.place(placement, network, options.dropLinkDelays());
    new PlacementWarnings(placement, constraints, warn).report();
    List<PlacedComponent> placed = placement.apply();
    serializer.setManifest(
        analysis == null ? PartitionManifest.FIRST_SERVER_ONLY : analysis.manifest());
    return new Placement(placed, constraints.changesStructure(), atomicsSharingState(constraints));
  }

  /** Pins every atomic to the first server. */
  private static PlacementConstraints pinAll(Component root, String reason) {
    List<Pin> pins = root.atomics().stream().map(atomic -> new Pin(atomic, () -> reason)).toList();
    return new PlacementConstraints(List.of(), pins, true);
  }

  private static Set<Long> atomicsSharingState(PlacementConstraints constraints) {
    Set<Long> ids = new HashSet<>();
    for (Colocation colocation : constraints.colocations()) {
      ids.add(colocation.one().id());
      ids.add(colocation.other().id());
    }
    return ids;
  }

  private static List<PlacedComponent> allOnFirst(Component root) {
    List<Component> topLevel = root instanceof Coupled coupled ? coupled.children() : List.of(root);
    return topLevel.stream()
        .filter(top -> !DelayRelayPlacer.isRelay(top))
        .map(top -> new PlacedComponent(top.name(), 0))
        .toList();
  }
}
