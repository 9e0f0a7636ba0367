package devsoa.worker.placement;

import static devsoa.worker.placement.PartialPlacement.UNPLACED;
import static devsoa.worker.placement.PartialPlacement.id;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.worker.sharedstate.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Places the top-level components on the servers in turn, each as a whole. Components that share
 * state form a unit and take one turn. An assigned component also takes its turn, so that assigning
 * it does not move the others.
 */
final class RoundRobinStrategy {
  private RoundRobinStrategy() {}

  static void place(PartialPlacement placement, int servers) {
    List<Component> components = placement.components;
    int[] top = topLevelIds(components);
    UnionFind units = new UnionFind(top.length);
    BitSet split = new BitSet();
    for (int i = 0; i < top.length; i++) {
      if (placement.isAssigned(components.get(i))) {
        split.set(top[i]);
      } else if (placement.serverOf(components.get(i)) == UNPLACED) {
        units.union(top[i], top[placement.groups.find(i)]);
      }
    }
    int[] chosen = new int[top.length];
    Arrays.fill(chosen, UNPLACED);
    for (int i = 0; i < top.length; i++) {
      // An atomic that a constraint has placed decides the server of its whole unit.
      int unit = units.find(top[i]);
      int constrained = placement.serverOf(components.get(i));
      boolean decides = !split.get(top[i]) || i == top[i];
      chosen[unit] = chosen[unit] == UNPLACED && decides ? constrained : chosen[unit];
    }
    int turn = 0;
    for (int i = 1; i < top.length; i++) {
      Component component = components.get(i);
      int unit = units.find(top[i]);
      if (unit == i && !DelayRelayPlacer.isRelay(component)) {
        chosen[unit] = chosen[unit] == UNPLACED ? turn % servers : chosen[unit];
        turn++;
      }
      if (placement.serverOf(component) == UNPLACED
          && (component instanceof Atomic || split.get(top[i]))) {
        placement.put(component, Math.max(chosen[unit], 0));
      }
    }
  }

  /** For each component, the id of the top-level component that contains it, or its own id. */
  static int[] topLevelIds(List<Component> components) {
    int[] top = new int[components.size()];
    for (int i = 1; i < top.length; i++) {
      Component parent = components.get(i).parent();
      top[i] = parent == null || id(parent) == 0 ? i : top[id(parent)];
    }
    return top;
  }
}
