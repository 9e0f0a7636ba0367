package devsoa.worker.sharedstate;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.api.Model;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a model as a graph, with an edge for each reference. A node's subject is a {@link
 * Component}, a static {@link Field} or an object. Strings and constants are left out.
 *
 * <p>Each object is visited on behalf of an owner: a class of atomics, a static field, or all
 * coupled models together. The owners show which code can hold objects of which classes.
 */
final class ObjectGraph {
  static final Object COUPLED_MODELS = "coupled models";

  final CompactDirectedGraph graph = new CompactDirectedGraph();
  final BitSet unmovable = new BitSet();

  /** The classes of the components that an entity refers to, and that a message may so carry. */
  final Set<Class<?>> componentsInEntities = new HashSet<>();

  private final ClassLayoutCache layouts;
  private final Predicate<Component> isOfThisRun;
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final Map<Object, Integer> syntheticNodes = new HashMap<>();
  private final List<@Nullable Owner> firstOwners = new ArrayList<>();
  private final Map<Object, Owner> owners = new HashMap<>();
  private final List<Coupled> coupledModels = new ArrayList<>();
  private final Set<VisitedField> visited = new HashSet<>();
  private final Deque<Integer> pending = new ArrayDeque<>();

  private static final class Owner {
    final Set<Class<?>> classes = new LinkedHashSet<>();

    /** The owners that first visited an object which this owner also holds. */
    final Set<Owner> sharesWith = new LinkedHashSet<>();
  }

  private record VisitedField(Coupled coupled, FieldAccessor accessor) {}

  ObjectGraph(ClassLayoutCache layouts, Predicate<Component> isOfThisRun) {
    this.layouts = layouts;
    this.isOfThisRun = isOfThisRun;
  }

  int nodeOf(Component component) {
    Integer node = nodes.get(component);
    if (node != null) {
      return node;
    }
    if (component instanceof Coupled coupled) {
      coupledModels.add(coupled);
    }
    nodes.put(component, graph.size());
    return add(component, component instanceof Coupled ? owner(COUPLED_MODELS) : null);
  }

  /** The node for a subject that is not a model's object. Subjects match by {@code equals}. */
  int syntheticNode(Object subject) {
    return syntheticNodes.computeIfAbsent(subject, unused -> add(subject, null));
  }

  boolean hasSyntheticNode(Object subject) {
    return syntheticNodes.containsKey(subject);
  }

  /** Whether the node's subject is an object that the model holds. */
  boolean isObject(int node) {
    return firstOwners.get(node) != null && !(graph.subject(node) instanceof Component);
  }

  void walkAtomic(Atomic atomic, Object model) {
    int node = nodeOf(atomic);
    Owner owner = owner(model.getClass());
    unmovable.set(node, !layouts.canMove(model));
    for (FieldAccessor accessor : layouts.of(model.getClass()).accessors()) {
      if (!accessor.isPrimitiveOrString() && !isPortList(accessor)) {
        addReference(node, accessor, accessor.get(model), owner);
      }
    }
    walkPending(owner);
  }

  void walkStatic(FieldAccessor accessor) {
    Field field = accessor.field();
    if (!accessor.isPrimitiveOrString()) {
      addReference(syntheticNode(field), accessor, accessor.get(field), owner(field));
      walkPending(owner(field));
    }
  }

  /** Visits the fields of coupled models that running code reads, unless already visited. */
  void walkCoupled(Set<Field> read) {
    Owner owner = owner(COUPLED_MODELS);
    for (int i = 0; i < coupledModels.size(); i++) {
      Coupled coupled = coupledModels.get(i);
      Object model = coupled.model();
      if (model == null) {
        continue;
      }
      for (FieldAccessor accessor : layouts.of(model.getClass()).accessors()) {

        if (!accessor.isPrimitiveOrString()
            && layouts.isCoupledState(accessor.field(), read::contains)
            && !isPortList(accessor)
            && accessor.get(model) != null
            && visited.add(new VisitedField(coupled, accessor))) {
          addReference(nodeOf(coupled), accessor, accessor.get(model), owner);
        }
      }
      walkPending(owner);
    }
  }

  /** The classes of the objects that these owners can reach. */
  Set<Class<?>> classesHeldBy(Collection<?> keys) {
    Set<Owner> seen = new HashSet<>();
    Deque<Owner> left = new ArrayDeque<>();
    keys.forEach(key -> left.add(owner(key)));
    Set<Class<?>> classes = new LinkedHashSet<>();
    for (Owner owner = left.poll(); owner != null; owner = left.poll()) {
      if (seen.add(owner)) {
        classes.addAll(owner.classes);
        left.addAll(owner.sharesWith);
      }
    }
    return classes;
  }

  /** Whether any of these owners can reach a coupled model through fields. */
  boolean holdsCoupled(Collection<?> keys) {
    return classesHeldBy(keys).contains(Coupled.class);
  }

  private static boolean isPortList(FieldAccessor accessor) {
    Field field = accessor.field();
    return field.getDeclaringClass() == Model.class && field.getType() == Collection.class;
  }

  private Owner owner(Object key) {
    return owners.computeIfAbsent(key, unused -> new Owner());
  }

  private int add(Object subject, @Nullable Owner owner) {
    firstOwners.add(owner);
    return graph.addNode(subject);
  }

  private void walkPending(Owner owner) {
    for (Integer node = pending.poll(); node != null; node = pending.poll()) {
      Object object = graph.subject(node);
      if (object instanceof Object[] items) {
        for (Object item : items) {
          addReference(node, null, item, owner);
        }
      } else {
        for (FieldAccessor accessor : layouts.of(object.getClass()).accessors()) {
          if (!accessor.isPrimitiveOrString()) {
            addReference(node, accessor, accessor.get(object), owner);
          }
        }
      }
    }
  }

  private void addReference(
      int holder, @Nullable FieldAccessor accessor, @Nullable Object value, Owner owner) {
    if (value == null || layouts.of(value.getClass()).kind() == ClassLayout.Kind.LEAF) {
      return;
    }
    Component component = KernelBridge.componentOf(value);
    Integer node;
    if (component != null && isOfThisRun.test(component)) {
      node = nodeOf(component);
      if (component instanceof Coupled) {
        owner.classes.add(Coupled.class);
      }
      if (graph.subject(holder) instanceof entity) {
        componentsInEntities.add(value.getClass());
      }
    } else if (layouts.constants().isPlatformConstant(value)) {
      return;
    } else {
      node = nodes.get(value);
      if (node == null) {
        node = add(value, owner);
        nodes.put(value, node);
        owner.classes.add(value.getClass());
        // A component of another simulation is bound to that simulation, and cannot move.
        if (component == null && layouts.canMove(value)) {
          pending.add(node);
        } else {
          unmovable.set(node);
        }
      }
    }
    Owner first = firstOwners.get(node);
    if (first != null && first != owner) {
      owner.sharesWith.add(first);
    }
    graph.addEdge(holder, node, accessor);
  }
}
