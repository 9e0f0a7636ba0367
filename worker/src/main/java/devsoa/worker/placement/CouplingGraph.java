package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The flattened couplings between groups of atomics. A group is named by its smallest id. */
final class CouplingGraph {
  /** A broadcast or collector above this degree reaches every server anyway, and is ignored. */
  private static final int HUB_DEGREE = 64;

  private final int size;
  private final int[] start;
  private final int[] neighbours;

  CouplingGraph(PartialPlacement placement, ModelNetwork network) {
    size = placement.components.size();
    int[] ends = ends(placement, network);
    start = new int[size + 1];
    for (int end : ends) {
      start[end + 1]++;
    }
    for (int group = 0; group < size; group++) {
      start[group + 1] += start[group];
    }
    neighbours = new int[ends.length];
    int[] next = start.clone();
    for (int i = 0; i < ends.length; i++) {
      neighbours[next[ends[i]]++] = ends[i ^ 1];
    }
  }

  /** Two entries per route: the sender's group, then the receiver's. */
  private static int[] ends(PartialPlacement placement, ModelNetwork network) {
    IntStream.Builder ends = IntStream.builder();
    for (Component sender : placement.components) {
      if (!(sender instanceof Atomic)) {
        continue;
      }
      int from = placement.groupOf(sender);
      for (Port port : sender.ports(Direction.OUTPUT)) {
        Port[] route = network.route(sender, Direction.OUTPUT, port.name());
        for (int i = 0; i < route.length && route.length <= HUB_DEGREE; i++) {
          int to = placement.groupOf(route[i].owner());
          if (to != from && route[i].owner() instanceof Atomic) {
            ends.add(from).add(to);
          }
        }
      }
    }
    return ends.build().toArray();
  }

  /** All ids, by connected component, each breadth first from one of its outermost nodes. */
  int[] breadthFirst() {
    int[] order = new int[size];
    BitSet seen = new BitSet(size);
    int length = 0;
    for (int group = 0; group < size; group++) {
      if (!seen.get(group)) {
        int end = appendConnected(group, order, length, seen);
        int farthest = order[end - 1];
        for (int i = length; i < end; i++) {
          seen.clear(order[i]);
        }
        length = appendConnected(farthest, order, length, seen);
      }
    }
    return order;
  }

  void countNeighbours(int group, int[] server, int[] counts) {
    Arrays.fill(counts, 0);
    for (int i = start[group]; i < start[group + 1]; i++) {
      counts[server[neighbours[i]]]++;
    }
  }

  long crossings(int[] server) {
    long crossings = 0;
    for (int group = 0; group < size; group++) {
      for (int i = start[group]; i < start[group + 1]; i++) {
        crossings += server[neighbours[i]] == server[group] ? 0 : 1;
      }
    }
    return crossings / 2;
  }

  /** Appends the groups connected to {@code from} without a hub, and returns the new length. */
  private int appendConnected(int from, int[] order, int length, BitSet seen) {
    int end = length;
    order[end++] = from;
    seen.set(from);
    for (int at = length; at < end && !isHub(from); at++) {
      for (int i = start[order[at]]; i < start[order[at] + 1]; i++) {
        if (!seen.get(neighbours[i]) && !isHub(neighbours[i])) {
          seen.set(neighbours[i]);
          order[end++] = neighbours[i];
        }
      }
    }
    return end;
  }

  private boolean isHub(int group) {
    return start[group + 1] - start[group] > HUB_DEGREE;
  }
}
