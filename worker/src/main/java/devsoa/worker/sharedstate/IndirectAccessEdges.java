package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.worker.codeanalysis.CallGraph;
import devsoa.worker.codeanalysis.CodeEffect;
import devsoa.worker.codeanalysis.ReachableCode;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Adds to a {@link ObjectGraph} the ways in which code gets at things that no field of its atomic
 * holds: static fields, class initializers, the parent, its brothers, and components in messages.
 */
final class IndirectAccessEdges {
  private static final String PARENT = "getParent()";
  private static final String CHILDREN = "a coupled model's list of components";
  private static final String MESSAGE = "a message that holds a component";

  private final ObjectGraph heap;
  private final CallGraph program;
  private final Map<Class<?>, ReachableCode> reaches;
  private final Component root;
  private final Set<Class<?>> sent;
  private final Map<Class<?>, Boolean> holdsCoupled = new HashMap<>();
  private final Map<Class<?>, Boolean> hasEffects = new HashMap<>();

  /** What all atomics of a class use. */
  private record AtomicClassNode(Class<?> type) {}

  /** The components below a model that the atomics of a class may find and use. */
  private record DescendantsNode(Class<?> type, Component scope) {}

  /** A coupled model and those around it. */
  private record AncestorsNode(Coupled coupled) {}

  /** A static initializer that has yet to run, and must not run twice. */
  record InitializerNode(Class<?> type) {}

  IndirectAccessEdges(
      ObjectGraph heap,
      CallGraph program,
      Map<Class<?>, ReachableCode> reaches,
      Component root,
      Set<Class<?>> sent) {
    this.heap = heap;
    this.program = program;
    this.reaches = reaches;
    this.root = root;
    this.sent = sent;
  }

  /** The keepers of everything that the atomics of a class hold or use. */
  static List<Object> keepers(Class<?> type, ReachableCode reach) {
    List<Object> keepers = new ArrayList<>(reach.statics);
    keepers.add(type);
    return keepers;
  }

  void add(Atomic atomic, Class<?> type) {
    ReachableCode reach = Objects.requireNonNull(reaches.get(type));
    int node = heap.nodeOf(atomic);
    heap.graph.addEdge(node, ofClass(type, reach), null);
    if (reach.touched.isEmpty()) {
      return;
    }
    Coupled parent = atomic.parent();
    boolean climbs = reach.has(CodeEffect.CLIMBS);
    if (parent != null && reach.has(CodeEffect.GETS_PARENT)) {
      if (climbs) {
        heap.graph.addEdge(node, lineage(parent), PARENT);
      } else if (touches(reach, parent)) {
        heap.graph.addEdge(node, heap.nodeOf(parent), PARENT);
      }
    }
    if (reach.has(CodeEffect.GETS_CHILDREN)) {
      boolean anywhere =
          climbs
              || !reach.has(CodeEffect.GETS_PARENT)
              || holdsCoupled.computeIfAbsent(type, key -> heap.holdsCoupled(keepers(key, reach)));
      heap.graph.addEdge(
          node, family(type, reach, anywhere || parent == null ? root : parent), CHILDREN);
    }
  }

  private int ofClass(Class<?> type, ReachableCode reach) {
    AtomicClassNode key = new AtomicClassNode(type);
    boolean known = heap.hasNodeNamed(key);
    int node = heap.nodeNamed(key);
    if (known) {
      return node;
    }
    for (Field field : reach.statics) {
      heap.graph.addEdge(node, heap.nodeNamed(field), null);
    }
    for (Class<?> lazy : reach.uninitialized) {
      if (hasEffects.computeIfAbsent(lazy, program::initializerHasEffects)) {
        heap.graph.addEdge(node, heap.nodeNamed(new InitializerNode(lazy)), null);
      }
    }
    if (!sent.isEmpty() && !reach.touched.isEmpty()) {
      for (Component component : root.subtree()) {
        Object model = component.model();
        if (touches(reach, component) && sent.stream().anyMatch(each -> each.isInstance(model))) {
          heap.graph.addEdge(node, heap.nodeOf(component), MESSAGE);
        }
      }
    }
    return node;
  }

  private int lineage(Coupled parent) {
    int below = CompactDirectedGraph.NONE;
    for (Coupled at = parent; at != null; at = at.parent()) {
      boolean known = heap.hasNodeNamed(new AncestorsNode(at));
      int node = heap.nodeNamed(new AncestorsNode(at));
      if (below != CompactDirectedGraph.NONE) {
        heap.graph.addEdge(below, node, null);
      }
      if (known) {
        break;
      }
      heap.graph.addEdge(node, heap.nodeOf(at), null);
      below = node;
    }
    return heap.nodeNamed(new AncestorsNode(parent));
  }

  private int family(Class<?> type, ReachableCode reach, Component scope) {
    DescendantsNode key = new DescendantsNode(type, scope);
    boolean known = heap.hasNodeNamed(key);
    int node = heap.nodeNamed(key);
    for (Component component : known ? List.<Component>of() : scope.subtree()) {
      if (touches(reach, component) || makesWhatItTouches(reach, component)) {
        heap.graph.addEdge(node, heap.nodeOf(component), null);
      }
    }
    return node;
  }

  /** An added component starts on its maker's server. */
  private boolean makesWhatItTouches(ReachableCode reach, Component component) {
    Object model = component.model();
    ReachableCode ofMaker = model == null ? null : reaches.get(model.getClass());
    return ofMaker != null
        && ofMaker.has(CodeEffect.CHANGES_STRUCTURE)
        && ofMaker.created.stream().anyMatch(reach::touches);
  }

  private static boolean touches(ReachableCode reach, Component component) {
    Object model = component.model();
    return model != null && reach.touches(model.getClass());
  }
}
