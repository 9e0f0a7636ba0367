package devsoa.worker.codeanalysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where values come from, regardless of order and of instance. A node is a field, a parameter, a
 * result or an instruction. A change to a value is passed back to everywhere it may have come from,
 * so that in the end each field has a {@link MutationMask} mask for what it holds.
 */
final class DataFlowGraph {
  /** Whatever running code has put in any array or collection, or given to the JDK. */
  static final Object STORED = "stored";

  /** How a value relates to its origin. */
  enum Relation {
    SAME,
    PART,
    /** Another object with the same parts. */
    COPY
  }

  private record Origin(Object node, Relation link) {}

  private final Map<Object, List<Origin>> origins = new HashMap<>();
  private final Map<Object, Integer> masks = new HashMap<>();

  void add(Object node, Relation link, Collection<?> from) {
    List<Origin> known = origins.computeIfAbsent(node, unused -> new ArrayList<>());
    for (Object source : from) {
      Origin origin = new Origin(source, link);
      known.add(origin);
      spread(source, passed(origin, maskOf(node)));
    }
  }

  void mutate(Collection<?> nodes, int mask) {
    nodes.forEach(node -> spread(node, mask));
  }

  int maskOf(Object node) {
    return masks.getOrDefault(node, 0);
  }

  /** The nodes whose very values may end up in these. */
  Set<Object> feeding(Collection<?> nodes) {
    Set<Object> seen = new HashSet<>(nodes);
    Deque<Object> open = new ArrayDeque<>(nodes);
    while (!open.isEmpty()) {
      for (Origin origin : origins.getOrDefault(open.pop(), List.of())) {
        if (origin.link() == Relation.SAME && seen.add(origin.node())) {
          open.push(origin.node());
        }
      }
    }
    return seen;
  }

  private void spread(Object start, int mask) {
    if (!widen(start, mask)) {
      return;
    }
    Deque<Object> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Object node = open.pop();
      for (Origin origin : origins.getOrDefault(node, List.of())) {
        if (widen(origin.node(), passed(origin, maskOf(node)))) {
          open.push(origin.node());
        }
      }
    }
  }

  private boolean widen(Object node, int mask) {
    int before = maskOf(node);
    if ((before | mask) == before) {
      return false;
    }
    masks.put(node, before | mask);
    return true;
  }

  private static int passed(Origin origin, int mask) {
    return switch (origin.link()) {
      case SAME -> mask;
      case PART -> MutationMask.ofWhole(mask);
      case COPY -> MutationMask.contents(mask);
    };
  }
}
