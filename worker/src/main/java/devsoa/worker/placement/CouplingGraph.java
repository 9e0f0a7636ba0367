package devsoa.worker.placement;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which groups of atomics send to which, through all levels. A group is its leader's id. */
final class CouplingGraph {
  /** A broadcast or a collector reaches every server wherever it is, so it says nothing. */
  private static final int WIDE = 64;

  private final int size;
  private final int[] start;
  private final int[] neighbours;

  CouplingGraph(PartialPlacement plan, ModelNetwork network) {
    size = plan.components.size();
    int[] ends = ends(plan, network);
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

  /** The two ends of each route, side by side. */
  private static int[] ends(PartialPlacement plan, ModelNetwork network) {
    IntStream.Builder ends = IntStream.builder();
    for (Component sender : plan.components) {
      if (!(sender instanceof Atomic)) {
        continue;
      }
      int from = plan.groups.leaderOf(PartialPlacement.id(sender));
      for (Port port : sender.ports(Direction.OUTPUT)) {
        Port[] route = network.route(sender, Direction.OUTPUT, port.name());
        for (int i = 0; i < route.length && route.length <= WIDE; i++) {
          int to = plan.groups.leaderOf(PartialPlacement.id(route[i].owner()));
          if (to != from && route[i].owner() instanceof Atomic) {
            ends.add(from).add(to);
          }
        }
      }
    }
    return ends.build().toArray();
  }

  /** All ids, one connected part after the other, each from one of its far ends. */
  int[] breadthFirst() {
    int[] line = new int[size];
    BitSet seen = new BitSet(size);
    int length = 0;
    for (int group = 0; group < size; group++) {
      if (!seen.get(group)) {
        int end = sweep(group, line, length, seen);
        int farthest = line[end - 1];
        for (int i = length; i < end; i++) {
          seen.clear(line[i]);
        }
        length = sweep(farthest, line, length, seen);
      }
    }
    return line;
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

  /** Appends what is connected with a group other than through a hub, and gives the new length. */
  private int sweep(int from, int[] line, int length, BitSet seen) {
    int end = length;
    line[end++] = from;
    seen.set(from);
    for (int at = length; at < end && !isHub(from); at++) {
      for (int i = start[line[at]]; i < start[line[at] + 1]; i++) {
        if (!seen.get(neighbours[i]) && !isHub(neighbours[i])) {
          seen.set(neighbours[i]);
          line[end++] = neighbours[i];
        }
      }
    }
    return end;
  }

  private boolean isHub(int group) {
    return start[group + 1] - start[group] > WIDE;
  }
}
