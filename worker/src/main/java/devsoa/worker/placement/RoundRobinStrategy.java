package devsoa.worker.placement;

import static devsoa.worker.placement.PartialPlacement.OPEN;
import static devsoa.worker.placement.PartialPlacement.id;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.worker.sharedstate.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Deals the top-level components out to the servers in turn. Each goes whole, and those that share
 * state take one turn together. An assigned one uses up its turn, so that the others stay put.
 */
final class RoundRobinStrategy {
  private RoundRobinStrategy() {}

  static void spread(PartialPlacement plan, int servers) {
    List<Component> components = plan.components;
    int[] top = tops(components);
    UnionFind units = new UnionFind(top.length);
    BitSet split = new BitSet();
    for (int i = 0; i < top.length; i++) {
      if (plan.isAssigned(components.get(i))) {
        split.set(top[i]);
      } else if (plan.serverOf(components.get(i)) == OPEN) {
        units.join(top[i], top[plan.groups.leaderOf(i)]);
      }
    }
    int[] chosen = new int[top.length];
    Arrays.fill(chosen, OPEN);
    for (int i = 0; i < top.length; i++) {
      // An atomic that is tied to a server takes the rest of its unit along.
      int unit = units.leaderOf(top[i]);
      int tied = plan.serverOf(components.get(i));
      boolean leads = !split.get(top[i]) || i == top[i];
      chosen[unit] = chosen[unit] == OPEN && leads ? tied : chosen[unit];
    }
    int turn = 0;
    for (int i = 1; i < top.length; i++) {
      Component component = components.get(i);
      int unit = units.leaderOf(top[i]);
      if (unit == i && !DelayRelayPlacer.isRelay(component)) {
        chosen[unit] = chosen[unit] == OPEN ? turn % servers : chosen[unit];
        turn++;
      }
      if (plan.serverOf(component) == OPEN && (component instanceof Atomic || split.get(top[i]))) {
        plan.put(component, Math.max(chosen[unit], 0));
      }
    }
  }

  /** For each component, the id of the child of the root that it is or lies in. */
  static int[] tops(List<Component> components) {
    int[] top = new int[components.size()];
    for (int i = 1; i < top.length; i++) {
      Component parent = components.get(i).parent();
      top[i] = parent == null || id(parent) == 0 ? i : top[id(parent)];
    }
    return top;
  }
}
