package devsoa.worker.transfer.sharing;

import GenCol.entity;
import devsoa.api.Composition;
import devsoa.api.Model;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.worker.transfer.objects.Shape;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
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
 * The objects of a model as a {@link Graph}, with an edge for each reference. A node's subject is a
 * {@link Component}, a static {@link Field} or an object. Strings and constants are left out.
 *
 * <p>Objects are walked on behalf of a keeper: a class of atomics, a static field, or the coupled
 * models together. That tells whose code can have objects of which classes.
 */
final class Heap {
  static final Object COUPLED_MODELS = "coupled models";

  final Graph graph = new Graph();
  final BitSet unmovable = new BitSet();

  /** The classes of components that some entity holds, and may carry off in a message. */
  final Set<Class<?>> inEntities = new HashSet<>();

  private final Shapes shapes;
  private final Predicate<Component> isOfThisRun;
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final Map<Object, Integer> named = new HashMap<>();
  private final List<@Nullable Keeper> firstKeepers = new ArrayList<>();
  private final Map<Object, Keeper> keepers = new HashMap<>();
  private final List<Coupled> coupledModels = new ArrayList<>();
  private final Set<Walked> walked = new HashSet<>();
  private final Deque<Integer> open = new ArrayDeque<>();

  private static final class Keeper {
    final Set<Class<?>> classes = new LinkedHashSet<>();

    /** Those that were first to find an object which this one holds too. */
    final Set<Keeper> partners = new LinkedHashSet<>();
  }

  private record Walked(Coupled coupled, Slot slot) {}

  Heap(Shapes shapes, Predicate<Component> isOfThisRun) {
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
    Keeper keeper = keeper(model.getClass());
    unmovable.set(node, !shapes.canMove(model));
    for (Slot slot : shapes.of(model.getClass()).slots()) {
      if (!slot.isFlat() && !isPortList(slot)) {
        link(node, slot, slot.get(model), keeper);
      }
    }
    drain(keeper);
  }

  void walkStatic(Slot slot) {
    Field field = slot.field();
    if (!slot.isFlat()) {
      link(nodeNamed(field), slot, slot.get(field), keeper(field));
      drain(keeper(field));
    }
  }

  /** Walks the fields of coupled models that running code reads, and that were not walked yet. */
  void walkCoupled(Set<Field> read) {
    Keeper keeper = keeper(COUPLED_MODELS);
    for (int i = 0; i < coupledModels.size(); i++) {
      Coupled coupled = coupledModels.get(i);
      Object model = coupled.model();
      if (model == null) {
        continue;
      }
      for (Slot slot : shapes.of(model.getClass()).slots()) {
        boolean own = shapes.classes().owns(slot.field().getDeclaringClass());
        if (!slot.isFlat()
            && (own ? read.contains(slot.field()) : slot.field().getType() != Composition.class)
            && !isPortList(slot)
            && slot.get(model) != null
            && walked.add(new Walked(coupled, slot))) {
          link(nodeOf(coupled), slot, slot.get(model), keeper);
        }
      }
      drain(keeper);
    }
  }

  /** The classes of the objects that these keepers may get at. */
  Set<Class<?>> classesHeldBy(Collection<?> names) {
    Set<Keeper> seen = new HashSet<>();
    Deque<Keeper> left = new ArrayDeque<>();
    names.forEach(name -> left.add(keeper(name)));
    Set<Class<?>> classes = new LinkedHashSet<>();
    for (Keeper keeper = left.poll(); keeper != null; keeper = left.poll()) {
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

  private static boolean isPortList(Slot slot) {
    Field field = slot.field();
    return field.getDeclaringClass() == Model.class && field.getType() == Collection.class;
  }

  private Keeper keeper(Object name) {
    return keepers.computeIfAbsent(name, unused -> new Keeper());
  }

  private int add(Object subject, @Nullable Keeper keeper) {
    firstKeepers.add(keeper);
    return graph.addNode(subject);
  }

  private void drain(Keeper keeper) {
    for (Integer node = open.poll(); node != null; node = open.poll()) {
      Object object = graph.subject(node);
      if (object instanceof Object[] items) {
        for (Object item : items) {
          link(node, null, item, keeper);
        }
      } else {
        for (Slot slot : shapes.of(object.getClass()).slots()) {
          if (!slot.isFlat()) {
            link(node, slot, slot.get(object), keeper);
          }
        }
      }
    }
  }

  private void link(int holder, @Nullable Slot slot, @Nullable Object value, Keeper keeper) {
    if (value == null || shapes.of(value.getClass()).kind() == Shape.Kind.ATOM) {
      return;
    }
    Component component = Shapes.componentOf(value);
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
    Keeper first = firstKeepers.get(node);
    if (first != null && first != keeper) {
      keeper.partners.add(first);
    }
    graph.addEdge(holder, node, slot);
  }
}
