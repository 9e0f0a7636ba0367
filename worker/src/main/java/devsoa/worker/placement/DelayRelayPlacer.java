package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import devsoa.engine.ModelNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Places the atomics that only stand for a delay on a coupling. */
final class DelayRelayPlacer {
  private DelayRelayPlacer() {}

  /**
   * Puts each relay with its source.
   *
   * @param drop whether a delay that crosses servers gives way to the network's own
   */
  static void follow(PartialPlacement plan, ModelNetwork network, boolean drop) {
    if (plan.components.stream().noneMatch(DelayRelayPlacer::isRelay)) {
      return;
    }
    List<Coupling> feeds = new ArrayList<>();
    for (Component component : plan.components) {
      for (Coupling coupling : component.couplings()) {
        if (isRelay(coupling.to())) {
          feeds.add(coupling);
        }
      }
    }
    for (Coupling feed : feeds) {
      Component relay = feed.to();
      int source = plan.serverOf(feed.from());
      if (!plan.isAssigned(relay) || plan.isAssigned(Objects.requireNonNull(relay.parent()))) {
        plan.put(relay, source);
      }
      if (drop && crossesServers(feed, plan)) {
        network.bypass(feed);
      }
    }
  }

  /** A coupling to or from the model around the relay is no link between two servers. */
  private static boolean crossesServers(Coupling feed, PartialPlacement plan) {
    Coupled within = feed.to().parent();
    int source = plan.serverOf(feed.from());
    return feed.from() != within
        && feed.to().couplings().stream()
            .anyMatch(onward -> onward.to() != within && plan.serverOf(onward.to()) != source);
  }

  static boolean isRelay(Component component) {
    return component instanceof Atomic atomic && atomic.isRelay();
  }
}
