package devsoa.worker.sharedstate;

import com.esotericsoftware.kryo.util.IntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A directed graph stored in arrays, to fit millions of nodes. Edges may have labels. */
final class CompactDirectedGraph {
  static final int NONE = -1;

  private final List<Object> subjects = new ArrayList<>();
  private final List<@Nullable Object> labels = new ArrayList<>();
  private final IntArray firstOut = new IntArray();
  private final IntArray firstIn = new IntArray();
  private final IntArray from = new IntArray();
  private final IntArray to = new IntArray();
  private final IntArray nextOut = new IntArray();
  private final IntArray nextIn = new IntArray();

  int addNode(Object subject) {
    subjects.add(subject);
    firstOut.add(NONE);
    firstIn.add(NONE);
    return subjects.size() - 1;
  }

  void addEdge(int source, int target, @Nullable Object label) {
    int edge = labels.size();
    labels.add(label);
    from.add(source);
    to.add(target);
    nextOut.add(firstOut.get(source));
    firstOut.set(source, edge);
    nextIn.add(firstIn.get(target));
    firstIn.set(target, edge);
  }

  int size() {
    return subjects.size();
  }

  Object subject(int node) {
    return subjects.get(node);
  }

  int firstEdge(int node) {
    return firstOut.get(node);
  }

  int nextEdge(int edge) {
    return nextOut.get(edge);
  }

  int target(int edge) {
    return to.get(edge);
  }

  @Nullable Object label(int edge) {
    return labels.get(edge);
  }

  /** The shortest path from every node to a goal. A barrier can only be a path's first node. */
  ShortestPaths shortestPathsTo(IntPredicate goal, IntPredicate barrier) {
    int[] steps = new int[size()];
    int[] queue = new int[size()];
    int queued = 0;
    for (int node = 0; node < steps.length; node++) {
      steps[node] = goal.test(node) ? ShortestPaths.ARRIVED : NONE;
      if (steps[node] == ShortestPaths.ARRIVED) {
        queue[queued++] = node;
      }
    }
    for (int taken = 0; taken < queued; taken++) {
      for (int edge = firstIn.get(queue[taken]); edge != NONE; edge = nextIn.get(edge)) {
        if (steps[from.get(edge)] == NONE) {
          steps[from.get(edge)] = edge;
          if (!barrier.test(from.get(edge))) {
            queue[queued++] = from.get(edge);
          }
        }
      }
    }
    return new ShortestPaths(steps);
  }

  /** Propagates the nodes' values along the edges, in place, until they reach a fixed point. */
  void propagate(int[] values, EdgeFunction step) {
    int[] stack = new int[size()];
    boolean[] stacked = new boolean[size()];
    for (int start = 0; start < stack.length; start++) {
      int height = 0;
      stack[height++] = start;
      while (height > 0) {
        int node = stack[--height];
        stacked[node] = false;
        for (int edge = firstOut.get(node); edge != NONE; edge = nextOut.get(edge)) {
          int target = to.get(edge);
          int widened = step.widen(node, edge, values[target]);
          if (widened != values[target] && !stacked[target]) {
            stacked[target] = true;
            stack[height++] = target;
          }
          values[target] = widened;
        }
      }
    }
  }

  /** Returns the new value of an edge's target. It must be monotonic. */
  interface EdgeFunction {
    int widen(int source, int edge, int ofTarget);
  }

  /** For each node, the first edge of its path to a goal. */
  final class ShortestPaths {
    private static final int ARRIVED = -2;

    private final int[] steps;

    private ShortestPaths(int[] steps) {
      this.steps = steps;
    }

    boolean existsFrom(int node) {
      return steps[node] != NONE;
    }

    Object goalFrom(int node) {
      int at = node;
      while (steps[at] >= 0) {
        at = to.get(steps[at]);
      }
      return subject(at);
    }

    /** The first edge label on the node's path. */
    @Nullable Object labelFrom(int node) {
      for (int at = node; steps[at] >= 0; at = to.get(steps[at])) {
        if (label(steps[at]) != null) {
          return label(steps[at]);
        }
      }
      return null;
    }
  }
}
