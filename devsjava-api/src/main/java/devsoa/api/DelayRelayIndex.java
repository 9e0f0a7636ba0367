package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names the relays (atomics that implement a coupling's delay), and finds them by coupling. */
public final class DelayRelayIndex {
  private static final String PREFIX = "DelayModel_";

  private final Map<Coupling, List<Component>> relays = new HashMap<>();

  /** Indexes the relays that the constructor of this coupled model made. */
  DelayRelayIndex(Coupled parent) {
    if (parent.child(nameOf(0)) == null) {
      return;
    }
    List<Component> sources = parent.children();
    sources.add(parent);
    for (Component source : sources) {
      for (Coupling incoming : source.couplings()) {
        if (incoming.to() instanceof Atomic relay && relay.isRelay() && relay.parent() == parent) {
          for (Coupling outgoing : relay.couplings()) {
            var ends = new Coupling(source, incoming.fromPort(), outgoing.to(), outgoing.toPort());
            relays.computeIfAbsent(ends, absent -> new ArrayList<>()).add(relay);
          }
        }
      }
    }
  }

  /** The name of a relay that a coupled model's constructor makes. */
  public static String nameOf(int number) {
    return PREFIX + number;
  }

  /** The name of a relay that is made during a run. */
  public static String nameOf(String from, String fromPort, String to, String toPort) {
    return PREFIX + from + "." + fromPort + "_" + to + "." + toPort;
  }

  List<Component> relaysOn(Coupling ends) {
    return relays.getOrDefault(ends, List.of());
  }
}
