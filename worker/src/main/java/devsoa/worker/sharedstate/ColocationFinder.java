package devsoa.worker.sharedstate;

import static devsoa.worker.sharedstate.CompactDirectedGraph.NONE;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.worker.sharedstate.CompactDirectedGraph.ShortestPaths;
import devsoa.worker.sharedstate.IndirectAccessEdges.InitializerNode;
import devsoa.worker.sharedstate.PlacementConstraints.Colocation;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the atomics that must run on the same server. Each atomic claims the nodes on its paths to
 * mutable state. An atomic that reaches another's node is colocated with that atomic, and its
 * search stops there. So each edge is followed once.
 */
final class ColocationFinder {
  private final ObjectGraph objects;
  private final CompactDirectedGraph graph;
  private final ShortestPaths toMutable;
  private final ShortestPaths toUnmovable;
  private final int[] claimedBy;

  /** A node, and the first edge label on the path to it. */
  private record Step(int node, @Nullable Object label) {}

  ColocationFinder(ObjectGraph objects, ShortestPaths toMutable, ShortestPaths toUnmovable) {
    this.objects = objects;
    this.toMutable = toMutable;
    this.toUnmovable = toUnmovable;
    graph = objects.graph;
    claimedBy = new int[graph.size()];
    Arrays.setAll(claimedBy, node -> graph.subject(node) instanceof Atomic ? node : NONE);
  }

  List<Colocation> findAmong(List<Atomic> atomics) {
    UnionFind groups = new UnionFind(graph.size());
    List<Colocation> colocations = new ArrayList<>();
    for (Atomic atomic : atomics) {
      int self = objects.nodeOf(atomic);
      claim(
          self,
          self,
          step -> {
            int other = claimedBy[step.node()];
            if (groups.union(self, other)) {
              Atomic claimant = (Atomic) graph.subject(other);
              colocations.add(new Colocation(atomic, claimant, () -> reason(atomic, step)));
            }
          });
    }
    return colocations;
  }

  /**
   * The first reason to colocate these components with anything outside them, on any server.
   *
   * @param uses whether an atomic that refers to another may use more than its identity
   */
  Optional<String> findWithOutside(
      Set<Component> inside, List<Atomic> atomics, BiPredicate<Atomic, Atomic> uses) {
    int outside = graph.size();
    for (int node = 0; node < claimedBy.length; node++) {
      Object subject = graph.subject(node);
      if (subject instanceof Component component
          ? !inside.contains(component)
          : !objects.isObject(node)
              && (subject instanceof Field || subject instanceof InitializerNode)) {
        claimedBy[node] = outside;
      }
    }
    List<String> reasons = new ArrayList<>();
    for (Atomic atomic : atomics) {
      if (!inside.contains(atomic)) {
        claim(
            objects.nodeOf(atomic),
            outside,
            step -> {
              if (graph.subject(step.node()) instanceof Atomic held && uses.test(atomic, held)) {
                reasons.add(
                    atomic.path() + " uses it" + ConstraintReasonFormatter.through(step.label()));
              }
            });
      }
    }
    for (Atomic atomic : atomics) {
      if (inside.contains(atomic)) {
        int self = objects.nodeOf(atomic);
        claim(
            self,
            self,
            step -> {
              if (claimedBy[step.node()] == outside && reasons.isEmpty()) {
                reasons.add(reason(atomic, step));
              }
            });
      }
    }
    return reasons.stream().findFirst();
  }

  private void claim(int atomic, int claimId, Consumer<Step> onConflict) {
    Deque<Step> pending = new ArrayDeque<>(2);
    for (Step at = new Step(atomic, null); at != null; at = pending.poll()) {
      for (int edge = graph.firstEdge(at.node()); edge != NONE; edge = graph.nextEdge(edge)) {
        int target = graph.target(edge);
        if (toMutable.existsFrom(target) && claimedBy[target] != claimId) {
          Step next = new Step(target, at.label() != null ? at.label() : graph.label(edge));
          if (claimedBy[target] == NONE) {
            claimedBy[target] = claimId;
            pending.add(next);
          } else {
            onConflict.accept(next);
          }
        }
      }
    }
  }

  private String reason(Atomic atomic, Step step) {
    Object label = step.label() != null ? step.label() : toMutable.labelFrom(step.node());
    Object shared = toMutable.goalFrom(step.node());
    boolean unmovable =
        toUnmovable.existsFrom(step.node()) && toUnmovable.goalFrom(step.node()) == shared;
    return ConstraintReasonFormatter.sharing(atomic, shared, label, !unmovable);
  }
}
