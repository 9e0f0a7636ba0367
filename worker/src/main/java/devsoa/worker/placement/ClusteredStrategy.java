package devsoa.worker.placement;

import static devsoa.worker.placement.PartialPlacement.UNPLACED;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives each server an equal number of atomics, with few couplings between servers. It orders the
 * atomics in two ways: as they were added, and breadth first along their couplings. It splits each
 * order into equal parts, refines the boundaries, and keeps the result with fewer crossing
 * couplings. The time is linear.
 */
final class ClusteredStrategy {
  private static final int PASSES = 4;

  /** The fraction by which a server's load may differ from even, to avoid a crossing coupling. */
  private static final double SLACK = 0.03;

  private final CouplingGraph graph;
  private final int servers;

  /** Indexed by group: its number of atomics, and its server if that is already decided. */
  private final int[] weight;

  private final int[] fixed;
  private int total;

  private ClusteredStrategy(PartialPlacement placement, ModelNetwork network, int servers) {
    this.servers = servers;
    graph = new CouplingGraph(placement, network);
    weight = new int[placement.components.size()];
    fixed = new int[weight.length];
    Arrays.fill(fixed, UNPLACED);
    for (Component component : placement.components) {
      if (component instanceof Atomic atomic) {
        int group = placement.groupOf(atomic);
        weight[group]++;
        fixed[group] = fixed[group] == UNPLACED ? placement.serverOf(atomic) : fixed[group];
        total++;
      }
    }
  }

  static void place(PartialPlacement placement, ModelNetwork network, int servers) {
    int[] chosen = new ClusteredStrategy(placement, network, servers).best();
    for (Component component : placement.components) {
      if (component instanceof Atomic && placement.serverOf(component) == UNPLACED) {
        placement.put(component, chosen[placement.groupOf(component)]);
      }
    }
  }

  private int[] best() {
    int[] asAdded = improve(split(IntStream.range(0, weight.length).toArray()));
    int[] breadthFirst = improve(split(graph.breadthFirst()));
    return graph.crossings(breadthFirst) < graph.crossings(asAdded) ? breadthFirst : asAdded;
  }

  private int[] split(int[] order) {
    int[] server = fixed.clone();
    long[] load = loads(server);
    long left = total;
    int current = 0;
    for (int group : order) {
      if (weight[group] > 0 && server[group] == UNPLACED) {
        // Move to the next server once more than half of the group would exceed an even load.
        while (current < servers - 1
            && load[current] > 0
            && (2 * load[current] + weight[group]) * (servers - current) > 2 * left) {
          left -= load[current++];
        }
        server[group] = current;
        load[current] += weight[group];
      }
    }
    return server;
  }

  /** Moves each group to the server of most of its neighbours, as far as the balance allows. */
  private int[] improve(int[] server) {
    long[] load = loads(server);
    double evenLoad = (double) total / servers;
    int[] neighbours = new int[servers];
    boolean moved = true;
    for (int pass = 0; pass < PASSES && moved; pass++) {
      moved = false;
      for (int group = 0; group < server.length; group++) {
        if (weight[group] == 0 || fixed[group] != UNPLACED) {
          continue;
        }
        graph.countNeighbours(group, server, neighbours);
        int best = server[group];
        for (int other = 0; other < servers; other++) {
          if (neighbours[other] > neighbours[best]
              && load[other] + weight[group] <= Math.ceil(evenLoad * (1 + SLACK))
              && load[server[group]] - weight[group]
                  >= Math.max(1, (int) (evenLoad * (1 - SLACK)))) {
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
      if (server[group] != UNPLACED) {
        load[server[group]] += weight[group];
      }
    }
    return load;
  }
}
