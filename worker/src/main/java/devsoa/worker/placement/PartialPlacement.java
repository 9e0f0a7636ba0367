package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.protocol.PlacedComponent;
import devsoa.worker.sharedstate.PlacementConstraints;
import devsoa.worker.sharedstate.PlacementConstraints.Colocation;
import devsoa.worker.sharedstate.PlacementConstraints.Pin;
import devsoa.worker.sharedstate.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The server of each component, while it is being decided. Arrays are indexed by component id. Ids
 * are in depth-first order, so a parent comes before its children.
 *
 * <p>The order of precedence is: the user's assignments; pins, which hold an atomic on the first
 * server; colocations, which keep atomics that share state together; the server that a restored
 * atomic was on; and last the strategy.
 */
final class PartialPlacement {
  static final int UNPLACED = -1;

  final List<Component> components;

  /** The groups of atomics that share state. */
  final UnionFind groups;

  private final Map<Component, Integer> assignments;
  private final BitSet assigned = new BitSet();
  private final BitSet colocated = new BitSet();
  private final int[] server;

  PartialPlacement(
      List<Component> components,
      Map<Component, Integer> assignments,
      PlacementConstraints constraints,
      List<Integer> keptPartitions) {
    this.components = components;
    this.assignments = assignments;
    server = new int[components.size()];
    groups = new UnionFind(server.length);
    for (Component component : components) {
      Component parent = component.parent();
      int inherited = parent == null ? UNPLACED : serverOf(parent);
      server[id(component)] =
          assignments.isEmpty() ? UNPLACED : assignments.getOrDefault(component, inherited);
      assigned.set(id(component), serverOf(component) != UNPLACED);
    }
    for (Colocation colocation : constraints.colocations()) {
      groups.union(id(colocation.one()), id(colocation.other()));
      colocated.set(id(colocation.one()));
      colocated.set(id(colocation.other()));
    }
    applyConstraints(constraints, keptPartitions);
  }

  static int id(Component component) {
    return (int) component.id();
  }

  int groupOf(Component component) {
    return groups.find(id(component));
  }

  int serverOf(Component component) {
    return server[id(component)];
  }

  /** Whether the user assigned the component or one of its ancestors. */
  boolean isAssigned(Component component) {
    return assigned.get(id(component));
  }

  boolean sharesState(Component component) {
    return colocated.get(id(component));
  }

  void put(Component component, int position) {
    server[id(component)] = position;
  }

  /** Places each unplaced coupled model on the server of its first child. */
  void placeCoupled() {
    int[] first = new int[server.length];
    Arrays.fill(first, UNPLACED);
    for (int i = server.length - 1; i >= 0; i--) {
      server[i] = server[i] == UNPLACED ? first[i] : server[i];
      Component parent = components.get(i).parent();
      if (parent != null && server[i] != UNPLACED) {
        first[id(parent)] = server[i];
      }
    }
    for (Component component : components) {
      Component parent = component.parent();
      if (serverOf(component) == UNPLACED) {
        put(component, parent == null ? 0 : serverOf(parent));
      }
    }
  }

  /** Sets each atomic's server, and returns the placements to show the user. */
  List<PlacedComponent> apply() {
    Component root = components.get(0);
    List<PlacedComponent> placed = new ArrayList<>();
    for (Component component : components) {
      if (component instanceof Atomic atomic) {
        atomic.setPartition(serverOf(atomic));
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

  private void applyConstraints(PlacementConstraints constraints, List<Integer> keptPartitions) {
    int[] ofGroup = new int[server.length];
    Arrays.fill(ofGroup, UNPLACED);
    for (int i = assigned.nextSetBit(0); i >= 0; i = assigned.nextSetBit(i + 1)) {
      int group = groups.find(i);
      ofGroup[group] = ofGroup[group] == UNPLACED ? server[i] : ofGroup[group];
    }
    for (Pin pin : constraints.pins()) {
      if (!isAssigned(pin.atomic())) {
        ofGroup[groupOf(pin.atomic())] = 0;
      }
    }
    for (int i = 0; i < server.length && !keptPartitions.isEmpty(); i++) {
      if (components.get(i) instanceof Atomic atomic && ofGroup[groups.find(i)] == UNPLACED) {
        ofGroup[groups.find(i)] = keptPartitions.get(atomic.partition());
      }
    }
    for (int i = assigned.nextClearBit(0); i < server.length; i = assigned.nextClearBit(i + 1)) {
      server[i] = ofGroup[groups.find(i)];
    }
  }
}
