package devsoa.worker.placement;

import static devsoa.worker.placement.PartialPlacement.OPEN;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import java.util.Arrays;

/**
 * Gives each server an equal number of atomics, with few couplings between servers. It lines the
 * atomics up in two ways, as they were added and breadth first along their couplings, cuts each
 * line into equal lengths, improves the borders, and takes the better. All of that is linear.
 */
final class ClusteredStrategy {
  private static final int PASSES = 4;

  /** How much more than its share a server may get, to spare a coupling. */
  private static final double SLACK = 0.03;

  private final CouplingGraph graph;
  private final int servers;

  /** By the id of a group's leader: how many atomics it has, and its server if that is decided. */
  private final int[] weight;

  private final int[] fixed;
  private int total;

  private ClusteredStrategy(PartialPlacement plan, ModelNetwork network, int servers) {
    this.servers = servers;
    graph = new CouplingGraph(plan, network);
    weight = new int[plan.components.size()];
    fixed = new int[weight.length];
    Arrays.fill(fixed, OPEN);
    for (Component component : plan.components) {
      if (component instanceof Atomic atomic) {
        int leader = plan.groups.leaderOf(PartialPlacement.id(atomic));
        weight[leader]++;
        fixed[leader] = fixed[leader] == OPEN ? plan.serverOf(atomic) : fixed[leader];
        total++;
      }
    }
  }

  static void spread(PartialPlacement plan, ModelNetwork network, int servers) {
    int[] chosen = new ClusteredStrategy(plan, network, servers).best();
    for (Component component : plan.components) {
      if (component instanceof Atomic && plan.serverOf(component) == OPEN) {
        plan.put(component, chosen[plan.groups.leaderOf(PartialPlacement.id(component))]);
      }
    }
  }

  private int[] best() {
    int[] asAdded = new int[weight.length];
    Arrays.setAll(asAdded, id -> id);
    int[] first = improve(cut(asAdded));
    int[] second = improve(cut(graph.breadthFirst()));
    return graph.crossings(second) < graph.crossings(first) ? second : first;
  }

  private int[] cut(int[] line) {
    int[] server = fixed.clone();
    long[] load = loads(server);
    long left = total;
    int filling = 0;
    for (int group : line) {
      if (weight[group] > 0 && server[group] == OPEN) {
        // On to the next server once more than half of the group would be beyond this one's share.
        while (filling < servers - 1
            && load[filling] > 0
            && (2 * load[filling] + weight[group]) * (servers - filling) > 2 * left) {
          left -= load[filling++];
        }
        server[group] = filling;
        load[filling] += weight[group];
      }
    }
    return server;
  }

  /** Moves groups to where most of their neighbours are, as far as the balance allows. */
  private int[] improve(int[] server) {
    long[] load = loads(server);
    double share = (double) total / servers;
    int[] neighbours = new int[servers];
    boolean moved = true;
    for (int pass = 0; pass < PASSES && moved; pass++) {
      moved = false;
      for (int group = 0; group < server.length; group++) {
        if (weight[group] == 0 || fixed[group] != OPEN) {
          continue;
        }
        graph.countNeighbours(group, server, neighbours);
        int best = server[group];
        for (int other = 0; other < servers; other++) {
          if (neighbours[other] > neighbours[best]
              && load[other] + weight[group] <= Math.ceil(share * (1 + SLACK))
              && load[server[group]] - weight[group] >= Math.max(1, (int) (share * (1 - SLACK)))) {
            best = other;
          }
        }
        moved |= best != server[group];
        load[server[group]] -= weight[group];
        load[best] += weight[group];
        server[group] = best;
      }
    }
    return server;
  }

  private long[] loads(int[] server) {
    long[] load = new long[servers];
    for (int group = 0; group < server.length; group++) {
      if (server[group] != OPEN) {
        load[server[group]] += weight[group];
      }
    }
    return load;
  }
}
