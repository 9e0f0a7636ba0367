package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.protocol.PlacedComponent;
import devsoa.worker.sharedstate.PlacementConstraints;
import devsoa.worker.sharedstate.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The server of each component, while it is being decided. Arrays are indexed by id, which runs
 * depth first, so a parent comes before its children.
 *
 * <p>An assignment counts most. Then what cannot move stays on the first server. Then an atomic
 * follows those it shares state with. A strategy spreads the rest.
 */
final class PartialPlacement {
  static final int OPEN = -1;

  final List<Component> components;

  /** Atomics that share state. */
  final UnionFind groups;

  private final Map<Component, Integer> assignments;
  private final BitSet assigned = new BitSet();
  private final int[] server;

  PartialPlacement(
      List<Component> components, Map<Component, Integer> assignments, PlacementConstraints ties) {
    this.components = components;
    this.assignments = assignments;
    server = new int[components.size()];
    groups = new UnionFind(server.length);
    for (Component component : components) {
      Component parent = component.parent();
      int inherited = parent == null ? OPEN : serverOf(parent);
      server[id(component)] =
          assignments.isEmpty() ? OPEN : assignments.getOrDefault(component, inherited);
      assigned.set(id(component), serverOf(component) != OPEN);
    }
    for (PlacementConstraints.Colocation bond : ties.bonds()) {
      groups.join(id(bond.one()), id(bond.other()));
    }
    followTies(ties);
  }

  static int id(Component component) {
    return (int) component.id();
  }

  int serverOf(Component component) {
    return server[id(component)];
  }

  /** Whether the user chose its server, or that of a model around it. */
  boolean isAssigned(Component component) {
    return assigned.get(id(component));
  }

  void put(Component component, int position) {
    server[id(component)] = position;
  }

  /** Gives each coupled model that has no server yet that of its first child. */
  void closeCoupled() {
    int[] first = new int[server.length];
    Arrays.fill(first, OPEN);
    for (int i = server.length - 1; i >= 0; i--) {
      server[i] = server[i] == OPEN ? first[i] : server[i];
      Component parent = components.get(i).parent();
      if (parent != null && server[i] != OPEN) {
        first[id(parent)] = server[i];
      }
    }
    for (Component component : components) {
      Component parent = component.parent();
      if (serverOf(component) == OPEN) {
        put(component, parent == null ? 0 : serverOf(parent));
      }
    }
  }

  /** Tells the atomics, and lists the outcome for the user. */
  List<PlacedComponent> apply() {
    Component root = components.get(0);
    List<PlacedComponent> placed = new ArrayList<>();
    for (Component component : components) {
      if (component instanceof Atomic atomic) {
        atomic.setServer(serverOf(atomic));
      }
      if (DelayRelayPlacer.isRelay(component) && !assignments.containsKey(component)) {
        continue;
      }
      Coupled parent = component.parent();
      if (parent == null ? component instanceof Atomic : parent == root) {
        placed.add(new PlacedComponent(component.name(), serverOf(component)));
      } else if (parent != null
          && (serverOf(component) != serverOf(parent) || assignments.containsKey(component))) {
        String below = component.path().substring(root.name().length() + 1);
        placed.add(new PlacedComponent(below, serverOf(component)));
      }
    }
    return placed;
  }

  private void followTies(PlacementConstraints ties) {
    int[] ofGroup = new int[server.length];
    Arrays.fill(ofGroup, OPEN);
    for (int i = assigned.nextSetBit(0); i >= 0; i = assigned.nextSetBit(i + 1)) {
      int leader = groups.leaderOf(i);
      ofGroup[leader] = ofGroup[leader] == OPEN ? server[i] : ofGroup[leader];
    }
    for (PlacementConstraints.Pin anchor : ties.anchors()) {
      if (!isAssigned(anchor.atomic())) {
        ofGroup[groups.leaderOf(id(anchor.atomic()))] = 0;
      }
    }
    for (int i = assigned.nextClearBit(0); i < server.length; i = assigned.nextClearBit(i + 1)) {
      server[i] = ofGroup[groups.leaderOf(i)];
    }
  }
}
