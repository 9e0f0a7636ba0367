package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Has each atomic claim the nodes that lead it to something live. One that meets another's claim is
 * bound to that other, and need look no further there. So each edge is followed once.
 */
final class ColocationFinder {
  private final ObjectGraph heap;
  private final CompactDirectedGraph graph;
  private final CompactDirectedGraph.ShortestPaths toLive;
  private final CompactDirectedGraph.ShortestPaths toUnmovable;
  private final int[] claimant;

  /** A node, and the first label on the way to it. */
  private record Step(int node, @Nullable Object way) {}

  private interface ConflictListener {
    void at(Step step);
  }

  ColocationFinder(
      ObjectGraph heap,
      CompactDirectedGraph.ShortestPaths toLive,
      CompactDirectedGraph.ShortestPaths toUnmovable) {
    this.heap = heap;
    this.toLive = toLive;
    this.toUnmovable = toUnmovable;
    graph = heap.graph;
    claimant = new int[graph.size()];
    Arrays.setAll(
        claimant, node -> graph.subject(node) instanceof Atomic ? node : CompactDirectedGraph.NONE);
  }

  List<PlacementConstraints.Colocation> among(List<Atomic> atomics) {
    UnionFind groups = new UnionFind(graph.size());
    List<PlacementConstraints.Colocation> bonds = new ArrayList<>();
    for (Atomic atomic : atomics) {
      int self = heap.nodeOf(atomic);
      claim(
          self,
          step -> {
            int other = claimant[step.node()];
            if (groups.join(self, other)) {
              bonds.add(
                  new PlacementConstraints.Colocation(
                      atomic, (Atomic) graph.subject(other), () -> reason(atomic, step)));
            }
          });
    }
    return bonds;
  }

  /**
   * The first reason for a bond between these components and anything else on any server.
   *
   * @param uses whether an atomic that holds another may want more of it than its name
   */
  Optional<String> toOutside(
      Set<Component> inside, List<Atomic> atomics, BiPredicate<Atomic, Atomic> uses) {
    int outsider = graph.size();
    for (int node = 0; node < claimant.length; node++) {
      Object subject = graph.subject(node);
      if (subject instanceof Component component
          ? !inside.contains(component)
          : !heap.isObject(node)
              && (subject instanceof Field
                  || subject instanceof IndirectAccessEdges.InitializerNode)) {
        claimant[node] = outsider;
      }
    }
    List<String> reasons = new ArrayList<>();
    for (Atomic atomic : atomics) {
      if (!inside.contains(atomic)) {
        claimAs(
            heap.nodeOf(atomic),
            outsider,
            step -> {
              if (graph.subject(step.node()) instanceof Atomic held && uses.test(atomic, held)) {
                reasons.add(atomic.path() + " uses it" + ConstraintMessages.through(step.way()));
              }
            });
      }
    }
    for (Atomic atomic : atomics) {
      if (inside.contains(atomic)) {
        claim(
            heap.nodeOf(atomic),
            step -> {
              if (claimant[step.node()] == outsider && reasons.isEmpty()) {
                reasons.add(reason(atomic, step));
              }
            });
      }
    }
    return reasons.stream().findFirst();
  }

  private void claim(int atomic, ConflictListener meeting) {
    claimAs(atomic, atomic, meeting);
  }

  private void claimAs(int atomic, int name, ConflictListener meeting) {
    Deque<Step> open = new ArrayDeque<>(2);
    for (Step at = new Step(atomic, null); at != null; at = open.poll()) {
      for (int edge = graph.firstEdge(at.node());
          edge != CompactDirectedGraph.NONE;
          edge = graph.nextEdge(edge)) {
        int target = graph.target(edge);
        if (toLive.existsFrom(target) && claimant[target] != name) {
          Step next = new Step(target, at.way() != null ? at.way() : graph.label(edge));
          if (claimant[target] == CompactDirectedGraph.NONE) {
            claimant[target] = name;
            open.add(next);
          } else {
            meeting.at(next);
          }
        }
      }
    }
  }

  private String reason(Atomic atomic, Step step) {
    Object way = step.way() != null ? step.way() : toLive.labelFrom(step.node());
    Object shared = toLive.goalFrom(step.node());
    boolean unmovable =
        toUnmovable.existsFrom(step.node()) && toUnmovable.goalFrom(step.node()) == shared;
    return ConstraintMessages.sharing(atomic, shared, way, !unmovable);
  }
}
