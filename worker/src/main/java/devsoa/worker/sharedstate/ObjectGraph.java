package devsoa.worker.sharedstate;

import GenCol.entity;
import devsoa.api.Composition;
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
 * The objects of a model as a {@link CompactDirectedGraph}, with an edge for each reference. A
 * node's subject is a {@link Component}, a static {@link Field} or an object. Strings and constants
 * are left out.
 *
 * <p>Objects are walked on behalf of a keeper: a class of atomics, a static field, or the coupled
 * models together. That tells whose code can have objects of which classes.
 */
final class ObjectGraph {
  static final Object COUPLED_MODELS = "coupled models";

  final CompactDirectedGraph graph = new CompactDirectedGraph();
  final BitSet unmovable = new BitSet();

  /** The classes of components that some entity holds, and may carry off in a message. */
  final Set<Class<?>> inEntities = new HashSet<>();

  private final ClassLayoutCache shapes;
  private final Predicate<Component> isOfThisRun;
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final Map<Object, Integer> named = new HashMap<>();
  private final List<@Nullable Owner> firstKeepers = new ArrayList<>();
  private final Map<Object, Owner> keepers = new HashMap<>();
  private final List<Coupled> coupledModels = new ArrayList<>();
  private final Set<VisitedField> walked = new HashSet<>();
  private final Deque<Integer> open = new ArrayDeque<>();

  private static final class Owner {
    final Set<Class<?>> classes = new LinkedHashSet<>();

    /** Those that were first to find an object which this one holds too. */
    final Set<Owner> partners = new LinkedHashSet<>();
  }

  private record VisitedField(Coupled coupled, FieldAccessor slot) {}

  ObjectGraph(ClassLayoutCache shapes, Predicate<Component> isOfThisRun) {
    this.shapes = shapes;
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
    return add(component, component instanceof Coupled ? keeper(COUPLED_MODELS) : null);
  }

  /** The node for something that is no object of the model, and is known by {@code equals}. */
  int nodeNamed(Object subject) {
    return named.computeIfAbsent(subject, unused -> add(subject, null));
  }

  boolean hasNodeNamed(Object subject) {
    return named.containsKey(subject);
  }

  /** Whether the node's subject is an object that the model holds. */
  boolean isObject(int node) {
    return firstKeepers.get(node) != null && !(graph.subject(node) instanceof Component);
  }

  void walkAtomic(Atomic atomic, Object model) {
    int node = nodeOf(atomic);
    Owner keeper = keeper(model.getClass());
    unmovable.set(node, !shapes.canMove(model));
    for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
      if (!slot.isFlat() && !isPortList(slot)) {
        link(node, slot, slot.get(model), keeper);
      }
    }
    drain(keeper);
  }

  void walkStatic(FieldAccessor slot) {
    Field field = slot.field();
    if (!slot.isFlat()) {
      link(nodeNamed(field), slot, slot.get(field), keeper(field));
      drain(keeper(field));
    }
  }

  /** Walks the fields of coupled models that running code reads, and that were not walked yet. */
  void walkCoupled(Set<Field> read) {
    Owner keeper = keeper(COUPLED_MODELS);
    for (int i = 0; i < coupledModels.size(); i++) {
      Coupled coupled = coupledModels.get(i);
      Object model = coupled.model();
      if (model == null) {
        continue;
      }
      for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
        boolean own = shapes.classes().owns(slot.field().getDeclaringClass());
        if (!slot.isFlat()
            && (own ? read.contains(slot.field()) : slot.field().getType() != Composition.class)
            && !isPortList(slot)
            && slot.get(model) != null
            && walked.add(new VisitedField(coupled, slot))) {
          link(nodeOf(coupled), slot, slot.get(model), keeper);
        }
      }
      drain(keeper);
    }
  }

  /** The classes of the objects that these keepers may get at. */
  Set<Class<?>> classesHeldBy(Collection<?> names) {
    Set<Owner> seen = new HashSet<>();
    Deque<Owner> left = new ArrayDeque<>();
    names.forEach(name -> left.add(keeper(name)));
    Set<Class<?>> classes = new LinkedHashSet<>();
    for (Owner keeper = left.poll(); keeper != null; keeper = left.poll()) {
      if (seen.add(keeper)) {
        classes.addAll(keeper.classes);
        left.addAll(keeper.partners);
      }
    }
    return classes;
  }

  /** Whether the keeper holds a coupled model in a field, however indirectly. */
  boolean holdsCoupled(Collection<?> names) {
    return classesHeldBy(names).contains(Coupled.class);
  }

  private static boolean isPortList(FieldAccessor slot) {
    Field field = slot.field();
    return field.getDeclaringClass() == Model.class && field.getType() == Collection.class;
  }

  private Owner keeper(Object name) {
    return keepers.computeIfAbsent(name, unused -> new Owner());
  }

  private int add(Object subject, @Nullable Owner keeper) {
    firstKeepers.add(keeper);
    return graph.addNode(subject);
  }

  private void drain(Owner keeper) {
    for (Integer node = open.poll(); node != null; node = open.poll()) {
      Object object = graph.subject(node);
      if (object instanceof Object[] items) {
        for (Object item : items) {
          link(node, null, item, keeper);
        }
      } else {
        for (FieldAccessor slot : shapes.of(object.getClass()).slots()) {
          if (!slot.isFlat()) {
            link(node, slot, slot.get(object), keeper);
          }
        }
      }
    }
  }

  private void link(
      int holder, @Nullable FieldAccessor slot, @Nullable Object value, Owner keeper) {
    if (value == null || shapes.of(value.getClass()).kind() == ClassLayout.Kind.ATOM) {
      return;
    }
    Component component = ClassLayoutCache.componentOf(value);
    Integer node;
    if (component != null && isOfThisRun.test(component)) {
      node = nodeOf(component);
      if (component instanceof Coupled) {
        keeper.classes.add(Coupled.class);
      }
      if (graph.subject(holder) instanceof entity) {
        inEntities.add(value.getClass());
      }
    } else if (shapes.constants().isEverywhere(value)) {
      return;
    } else {
      node = nodes.get(value);
      if (node == null) {
        node = add(value, keeper);
        nodes.put(value, node);
        keeper.classes.add(value.getClass());
        // A component of another simulation is tied to that simulation.
        if (component == null && shapes.canMove(value)) {
          open.add(node);
        } else {
          unmovable.set(node);
        }
      }
    }
    Owner first = firstKeepers.get(node);
    if (first != null && first != keeper) {
      keeper.partners.add(first);
    }
    graph.addEdge(holder, node, slot);
  }
}
