package devsoa.worker.transfer.sharing;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds which atomics talk behind their ports. It goes in four steps:
 *
 * <ol>
 *   <li>Walk the objects that atomics and static fields hold ({@link Heap}), and read the code that
 *       can still run ({@link Program}), each feeding the other until neither grows.
 *   <li>Add what that code gets at by other ways than fields ({@link Uses}).
 *   <li>Mark the live nodes: components, and whatever that code can change or cannot be moved.
 *   <li>Bind the atomics that have a way to one live node ({@link Bonds}).
 * </ol>
 *
 * <p>The rest never changes, so each server may have a copy. The time is linear in the objects.
 */
public final class Survey {
  /** Up to so many, entities that one atomic holds keep their identity too when they are sent. */
  private static final int FEW_ENTITIES = 4096;

  private static final int NO_SERVER = -1;
  private static final int SEVERAL = -2;

  private final Program program;
  private final Heap heap;
  private final Graph graph;
  private final List<Atomic> atomics = new ArrayList<>();
  private final Map<Class<?>, Reach> reaches = new LinkedHashMap<>();
  private final Graph.Ways toLive;
  private final Graph.Ways toUnmovable;

  Survey(
      Shapes shapes,
      Program program,
      Heap heap,
      Component root,
      List<Component> components,
      Collection<Class<?>> otherClasses) {
    this.program = program;
    this.heap = heap;
    graph = heap.graph;
    otherClasses.forEach(type -> reaches.put(type, new Reach()));
    walk(shapes, components);
    readCode();
    Mutability mutability = new Mutability(program, shapes);
    Set<Class<?>> sent = mutability.componentsSent();
    sent.addAll(heap.inEntities);
    Uses uses = new Uses(heap, program, reaches, root, sent);
    for (Atomic atomic : atomics) {
      uses.add(atomic, Objects.requireNonNull(atomic.model()).getClass());
    }
    heap.walkCoupled(program.scanner.fieldsRead);
    int[] masks = masks(mutability);
    toLive = graph.waysTo(node -> isLive(node, masks[node], mutability), node -> false);
    toUnmovable = graph.waysTo(heap.unmovable::get, node -> graph.subject(node) instanceof Atomic);
  }

  /** A clause for the user, when a survey fails on a class that cannot be read or linked. */
  public static String whyImpossible(LinkageError error) {
    return "its code cannot be checked for shared state (" + error + ")";
  }

  public Ties ties() {
    List<Ties.Anchor> anchors = new ArrayList<>();
    for (Atomic atomic : atomics) {
      if (toUnmovable.existsFrom(heap.nodeOf(atomic))) {
        anchors.add(new Ties.Anchor(atomic, () -> whyUnmovable(atomic)));
      }
    }
    return new Ties(
        new Bonds(heap, toLive, toUnmovable).among(atomics),
        anchors,
        reaches.values().stream().anyMatch(reach -> reach.has(Trait.CHANGES_STRUCTURE)));
  }

  /** Why a component that is being added must stay with its maker, if it must. */
  public Optional<String> objectionToMoving(Component child) {
    for (Atomic atomic : child.atomics()) {
      if (toUnmovable.existsFrom(heap.nodeOf(atomic))) {
        return Optional.of(whyUnmovable(atomic));
      }
    }
    return new Bonds(heap, toLive, toUnmovable)
        .toOutside(new HashSet<>(child.subtree()), atomics, this::mayUse);
  }

  private boolean mayUse(Atomic user, Atomic used) {
    Reach reach = reaches.get(Objects.requireNonNull(user.model()).getClass());
    return reach != null && reach.touches(Objects.requireNonNull(used.model()).getClass());
  }

  /** Which fields of a coupled model running code may read. */
  public Predicate<Slot> readAtRunTime() {
    Set<Field> read = Set.copyOf(program.scanner.fieldsRead);
    return slot -> read.contains(slot.field());
  }

  /** To be asked once the atomics are placed. */
  public Manifest manifest() {
    int[] servers = serversThatHold();
    Set<Component> wholeCoupled = new HashSet<>();
    Set<Field> unmovableStatics = new HashSet<>();
    List<Object> landmarks = new ArrayList<>();
    List<Object> entities = new ArrayList<>();
    for (int node = 0; node < servers.length; node++) {
      Object subject = graph.subject(node);
      if (heap.isObject(node)) {
        boolean fixed = !toLive.existsFrom(node) && !(subject instanceof Map.Entry);
        if (fixed && servers[node] == SEVERAL) {
          landmarks.add(subject);
        } else if (fixed && servers[node] != NO_SERVER && subject instanceof entity) {
          entities.add(subject);
        }
      } else if (subject instanceof Field field && toUnmovable.existsFrom(node)) {
        unmovableStatics.add(field);
      } else if (subject instanceof Coupled coupled
          && servers[node] != NO_SERVER
          && !toUnmovable.existsFrom(node)) {
        wholeCoupled.add(coupled);
      }
    }
    landmarks.addAll(entities.size() <= FEW_ENTITIES ? entities : List.of());
    return new Manifest(
        wholeCoupled,
        readAtRunTime(),
        reaches.values().stream().anyMatch(reach -> reach.has(Trait.GETS_CHILDREN)),
        unmovableStatics::contains,
        landmarks,
        List.copyOf(reaches.keySet()));
  }

  private void walk(Shapes shapes, List<Component> components) {
    for (Component component : components) {
      Object model = component.model();
      if (model == null) {
        continue;
      }
      program.instantiate(model.getClass());
      heap.nodeOf(component);
      if (component instanceof Atomic atomic) {
        atomics.add(atomic);
        reaches.computeIfAbsent(model.getClass(), unused -> new Reach());
        heap.walkAtomic(atomic, model);
      }
    }
    for (Class<?> type : Shapes.initialized(shapes.classes())) {
      Shapes.declared(type, true).forEach(heap::walkStatic);
    }
  }

  private void readCode() {
    int before = -1;
    for (int size = 0; size != before; size = size()) {
      before = size;
      heap.walkCoupled(program.scanner.fieldsRead);
      reaches.replaceAll(
          (type, known) -> {
            List<Object> keepers = Uses.keepers(type, known);
            if (known.has(Trait.GETS_PARENT) || known.has(Trait.GETS_CHILDREN)) {
              keepers.add(Heap.COUPLED_MODELS);
            }
            return program.reach(type, heap.classesHeldBy(keepers));
          });
    }
  }

  private int size() {
    int size = 1 + program.size() + graph.size();
    for (Reach reach : reaches.values()) {
      size += reach.statics.size() + reach.traits.size();
    }
    return size;
  }

  /** For each node, the ways in which code may change it. */
  private int[] masks(Mutability mutability) {
    int[] masks = new int[graph.size()];
    Arrays.setAll(
        masks,
        node -> heap.isObject(node) ? mutability.ownMask(graph.subject(node)) : Mutation.ANY);
    graph.spread(
        masks,
        (source, edge, ofTarget) -> {
          if (ofTarget == Mutation.ANY) {
            return ofTarget;
          }
          Slot slot = (Slot) graph.label(edge);
          return ofTarget | mutability.ofPart(graph.subject(source), masks[source], slot);
        });
    return masks;
  }

  private boolean isLive(int node, int mask, Mutability mutability) {
    Object subject = graph.subject(node);
    if (heap.isObject(node)) {
      return heap.unmovable.get(node) || mutability.changes(subject, mask);
    }
    if (subject instanceof Coupled coupled) {
      return coupled.model() != null && mutability.changesCoupled(coupled.model());
    }
    return subject instanceof Field field
        ? mutability.changesStatic(field)
        : subject instanceof Atomic || subject instanceof Uses.Initializer;
  }

  /** For each node, the one server whose atomics hold it, if there is just one. */
  private int[] serversThatHold() {
    int[] servers = new int[graph.size()];
    for (int node = 0; node < servers.length; node++) {
      Object subject = graph.subject(node);
      boolean sentToAll =
          !heap.isObject(node) && subject instanceof Field && !toUnmovable.existsFrom(node);
      servers[node] =
          subject instanceof Atomic atomic ? atomic.server() : sentToAll ? SEVERAL : NO_SERVER;
    }
    graph.spread(
        servers,
        (source, edge, ofTarget) -> {
          if (servers[source] == NO_SERVER || graph.subject(graph.target(edge)) instanceof Atomic) {
            return ofTarget;
          }
          return ofTarget == NO_SERVER || ofTarget == servers[source] ? servers[source] : SEVERAL;
        });
    return servers;
  }

  private String whyUnmovable(Atomic atomic) {
    int node = heap.nodeOf(atomic);
    return Reasons.unmovable(toUnmovable.goalFrom(node), toUnmovable.labelFrom(node));
  }
}
