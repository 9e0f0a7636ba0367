package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import devsoa.engine.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Places the atomics that only stand for a delay on a coupling. */
final class Relays {
  private Relays() {}

  /**
   * Puts each relay with its source.
   *
   * @param drop whether a delay that crosses servers gives way to the network's own
   */
  static void follow(Plan plan, Network network, boolean drop) {
    if (plan.components.stream().noneMatch(Relays::isRelay)) {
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
      for (Coupling onward : drop ? relay.couplings() : List.<Coupling>of()) {
        Coupled within = Objects.requireNonNull(relay.parent());
        // A coupling to or from the model around the relay is no link between two servers.
        boolean betweenBrothers = feed.from() != within && onward.to() != within;
        if (betweenBrothers && plan.serverOf(onward.to()) != source) {
          within.uncouple(feed.from(), feed.fromPort(), relay, feed.toPort());
          within.uncouple(relay, onward.fromPort(), onward.to(), onward.toPort());
          within.couple(feed.from(), feed.fromPort(), onward.to(), onward.toPort());
          network.reroute();
        }
      }
    }
  }

  static boolean isRelay(Component component) {
    return component instanceof Atomic atomic && atomic.isRelay();
  }
}
