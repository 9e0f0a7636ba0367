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
 * Adds edges to an {@link ObjectGraph} for what an atomic's code reaches other than through its
 * fields: static fields, class initializers, its parent, its brothers, and components in messages.
 */
final class IndirectAccessEdges {
  private static final String PARENT = "getParent()";
  private static final String CHILDREN = "a coupled model's list of components";
  private static final String MESSAGE = "a message that holds a component";

  private final ObjectGraph objects;
  private final CallGraph callGraph;
  private final Map<Class<?>, ReachableCode> reachableByClass;
  private final Component root;
  private final Set<Class<?>> sent;
  private final Map<Class<?>, Boolean> holdsCoupled = new HashMap<>();
  private final Map<Class<?>, Boolean> hasSideEffects = new HashMap<>();

  /** The node for what all atomics of one class use. */
  private record AtomicClassNode(Class<?> type) {}

  /** The node for the components in a subtree that the atomics of one class may find and use. */
  private record DescendantsNode(Class<?> type, Component scope) {}

  /** The node for a coupled model and its ancestors. */
  private record AncestorsNode(Coupled coupled) {}

  /** The node for a static initializer that has not run yet, and must not run twice. */
  record InitializerNode(Class<?> type) {}

  IndirectAccessEdges(
      ObjectGraph objects,
      CallGraph callGraph,
      Map<Class<?>, ReachableCode> reachableByClass,
      Component root,
      Set<Class<?>> sent) {
    this.objects = objects;
    this.callGraph = callGraph;
    this.reachableByClass = reachableByClass;
    this.root = root;
    this.sent = sent;
  }

  /** The owners of everything that the atomics of a class hold or use. */
  static List<Object> owners(Class<?> type, ReachableCode reachable) {
    List<Object> owners = new ArrayList<>(reachable.statics);
    owners.add(type);
    return owners;
  }

  void add(Atomic atomic, Class<?> type) {
    ReachableCode reachable = Objects.requireNonNull(reachableByClass.get(type));
    int node = objects.nodeOf(atomic);
    objects.graph.addEdge(node, atomicClassNode(type, reachable), null);
    if (reachable.usedTypes.isEmpty()) {
      return;
    }
    Coupled parent = atomic.parent();
    boolean getsAncestor = reachable.has(CodeEffect.GETS_ANCESTOR);
    if (parent != null && reachable.has(CodeEffect.GETS_PARENT)) {
      if (getsAncestor) {
        objects.graph.addEdge(node, ancestorsNode(parent), PARENT);
      } else if (uses(reachable, parent)) {
        objects.graph.addEdge(node, objects.nodeOf(parent), PARENT);
      }
    }
    if (reachable.has(CodeEffect.GETS_CHILDREN)) {
      boolean anywhere =
          getsAncestor
              || !reachable.has(CodeEffect.GETS_PARENT)
              || holdsCoupled.computeIfAbsent(
                  type, key -> objects.holdsCoupled(owners(key, reachable)));
      objects.graph.addEdge(
          node,
          descendantsNode(type, reachable, anywhere || parent == null ? root : parent),
          CHILDREN);
    }
  }

  private int atomicClassNode(Class<?> type, ReachableCode reachable) {
    AtomicClassNode key = new AtomicClassNode(type);
    boolean known = objects.hasSyntheticNode(key);
    int node = objects.syntheticNode(key);
    if (known) {
      return node;
    }
    for (Field field : reachable.statics) {
      objects.graph.addEdge(node, objects.syntheticNode(field), null);
    }
    for (Class<?> lazy : reachable.uninitialized) {
      if (hasSideEffects.computeIfAbsent(lazy, callGraph::initializerHasSideEffects)) {
        objects.graph.addEdge(node, objects.syntheticNode(new InitializerNode(lazy)), null);
      }
    }
    if (!sent.isEmpty() && !reachable.usedTypes.isEmpty()) {
      for (Component component : root.subtree()) {
        Object model = component.model();
        if (uses(reachable, component) && sent.stream().anyMatch(each -> each.isInstance(model))) {
          objects.graph.addEdge(node, objects.nodeOf(component), MESSAGE);
        }
      }
    }
    return node;
  }

  private int ancestorsNode(Coupled parent) {
    int below = CompactDirectedGraph.NONE;
    for (Coupled at = parent; at != null; at = at.parent()) {
      boolean known = objects.hasSyntheticNode(new AncestorsNode(at));
      int node = objects.syntheticNode(new AncestorsNode(at));
      if (below != CompactDirectedGraph.NONE) {
        objects.graph.addEdge(below, node, null);
      }
      if (known) {
        break;
      }
      objects.graph.addEdge(node, objects.nodeOf(at), null);
      below = node;
    }
    return objects.syntheticNode(new AncestorsNode(parent));
  }

  private int descendantsNode(Class<?> type, ReachableCode reachable, Component scope) {
    DescendantsNode key = new DescendantsNode(type, scope);
    boolean known = objects.hasSyntheticNode(key);
    int node = objects.syntheticNode(key);
    for (Component component : known ? List.<Component>of() : scope.subtree()) {
      if (uses(reachable, component) || mayAddUsedComponent(reachable, component)) {
        objects.graph.addEdge(node, objects.nodeOf(component), null);
      }
    }
    return node;
  }

  /** Whether the component may add a model that the code uses. That model starts on its server. */
  private boolean mayAddUsedComponent(ReachableCode reachable, Component component) {
    Object model = component.model();
    ReachableCode ofComponent = model == null ? null : reachableByClass.get(model.getClass());
    return ofComponent != null
        && ofComponent.has(CodeEffect.CHANGES_STRUCTURE)
        && ofComponent.created.stream().anyMatch(reachable::uses);
  }

  private static boolean uses(ReachableCode reachable, Component component) {
    Object model = component.model();
    return model != null && reachable.uses(model.getClass());
  }
}
