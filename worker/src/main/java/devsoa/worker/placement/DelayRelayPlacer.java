package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import devsoa.engine.ModelNetwork;
import java.util.List;
import java.util.Objects;

/** Places the relays: the atomics that implement the delays of couplings. */
final class DelayRelayPlacer {
  private DelayRelayPlacer() {}

  /**
   * Places each relay on the server of its source.
   *
   * @param drop whether to bypass a delay between two servers, leaving only the network's latency
   */
  static void place(PartialPlacement placement, ModelNetwork network, boolean drop) {
    if (placement.components.stream().noneMatch(DelayRelayPlacer::isRelay)) {
      return;
    }
    List<Coupling> intoRelays =
        placement.components.stream()
            .flatMap(component -> component.couplings().stream())
            .filter(coupling -> isRelay(coupling.to()))
            .toList();
    for (Coupling incoming : intoRelays) {
      Component relay = incoming.to();
      int source = placement.serverOf(incoming.from());
      boolean assignedItself =
          placement.isAssigned(relay)
              && !placement.isAssigned(Objects.requireNonNull(relay.parent()));
      // A restored relay may hold a mutable value that another atomic holds too.
      if (!assignedItself && !placement.sharesState(relay)) {
        placement.put(relay, source);
      }
      if (drop && crossesServers(incoming, placement)) {
        network.bypass(incoming);
      }
    }
  }

  /** A coupling to or from the relay's parent does not count as crossing servers. */
  private static boolean crossesServers(Coupling incoming, PartialPlacement placement) {
    Coupled within = incoming.to().parent();
    int source = placement.serverOf(incoming.from());
    return incoming.from() != within
        && incoming.to().couplings().stream()
            .anyMatch(
                outgoing -> outgoing.to() != within && placement.serverOf(outgoing.to()) != source);
  }

  static boolean isRelay(Component component) {
    return component instanceof Atomic atomic && atomic.isRelay();
  }
}
