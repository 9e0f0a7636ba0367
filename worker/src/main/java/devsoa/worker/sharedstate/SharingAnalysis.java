package devsoa.worker.sharedstate;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.worker.codeanalysis.CallGraph;
import devsoa.worker.codeanalysis.CodeEffect;
import devsoa.worker.codeanalysis.MutabilityAnalysis;
import devsoa.worker.codeanalysis.MutationMask;
import devsoa.worker.codeanalysis.ReachableCode;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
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
 *   <li>Walk the objects that atomics and static fields hold ({@link ObjectGraph}), and read the
 *       code that can still run ({@link CallGraph}), each feeding the other until neither grows.
 *   <li>Add what that code gets at by other ways than fields ({@link IndirectAccessEdges}).
 *   <li>Mark the live nodes: components, and whatever that code can change or cannot be moved.
 *   <li>Bind the atomics that have a way to one live node ({@link ColocationFinder}).
 * </ol>
 *
 * <p>The rest never changes, so each server may have a copy. The time is linear in the objects.
 */
public final class SharingAnalysis {
  /** Up to so many, entities that one atomic holds keep their identity too when they are sent. */
  private static final int FEW_ENTITIES = 4096;

  private static final int NO_SERVER = -1;
  private static final int SEVERAL = -2;

  private final CallGraph program;
  private final ObjectGraph heap;
  private final CompactDirectedGraph graph;
  private final List<Atomic> atomics = new ArrayList<>();
  private final Map<Class<?>, ReachableCode> reaches = new LinkedHashMap<>();
  private final CompactDirectedGraph.ShortestPaths toLive;
  private final CompactDirectedGraph.ShortestPaths toUnmovable;

  SharingAnalysis(
      ClassLayoutCache shapes,
      CallGraph program,
      ObjectGraph heap,
      Component root,
      List<Component> components,
      Collection<Class<?>> otherClasses) {
    this.program = program;
    this.heap = heap;
    graph = heap.graph;
    otherClasses.forEach(type -> reaches.put(type, new ReachableCode()));
    walk(shapes, components);
    readCode();
    MutabilityAnalysis mutability = new MutabilityAnalysis(program, shapes);
    Set<Class<?>> sent = mutability.componentsSent();
    sent.addAll(heap.inEntities);
    IndirectAccessEdges uses = new IndirectAccessEdges(heap, program, reaches, root, sent);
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

  public PlacementConstraints ties() {
    List<PlacementConstraints.Pin> anchors = new ArrayList<>();
    for (Atomic atomic : atomics) {
      if (toUnmovable.existsFrom(heap.nodeOf(atomic))) {
        anchors.add(new PlacementConstraints.Pin(atomic, () -> whyUnmovable(atomic)));
      }
    }
    return new PlacementConstraints(
        new ColocationFinder(heap, toLive, toUnmovable).among(atomics),
        anchors,
        reaches.values().stream().anyMatch(reach -> reach.has(CodeEffect.CHANGES_STRUCTURE)));
  }

  /** Why a component that is being added must stay with its maker, if it must. */
  public Optional<String> objectionToMoving(Component child) {
    for (Atomic atomic : child.atomics()) {
      if (toUnmovable.existsFrom(heap.nodeOf(atomic))) {
        return Optional.of(whyUnmovable(atomic));
      }
    }
    return new ColocationFinder(heap, toLive, toUnmovable)
        .toOutside(new HashSet<>(child.subtree()), atomics, this::mayUse);
  }

  private boolean mayUse(Atomic user, Atomic used) {
    ReachableCode reach = reaches.get(Objects.requireNonNull(user.model()).getClass());
    return reach != null && reach.touches(Objects.requireNonNull(used.model()).getClass());
  }

  /** Which fields of a coupled model running code may read. */
  public Predicate<FieldAccessor> readAtRunTime() {
    Set<Field> read = Set.copyOf(program.scanner.fieldsRead);
    return slot -> read.contains(slot.field());
  }

  /** To be asked once the atomics are placed. */
  public PartitionManifest manifest() {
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
    return new PartitionManifest(
        wholeCoupled,
        readAtRunTime(),
        reaches.values().stream().anyMatch(reach -> reach.has(CodeEffect.GETS_CHILDREN)),
        unmovableStatics::contains,
        landmarks,
        List.copyOf(reaches.keySet()));
  }

  private void walk(ClassLayoutCache shapes, List<Component> components) {
    for (Component component : components) {
      Object model = component.model();
      if (model == null) {
        continue;
      }
      program.instantiate(model.getClass());
      heap.nodeOf(component);
      if (component instanceof Atomic atomic) {
        atomics.add(atomic);
        reaches.computeIfAbsent(model.getClass(), unused -> new ReachableCode());
        heap.walkAtomic(atomic, model);
      }
    }
    for (Class<?> type : ClassLayoutCache.initialized(shapes.classes())) {
      ClassLayoutCache.declared(type, true).forEach(heap::walkStatic);
    }
  }

  private void readCode() {
    int before = -1;
    for (int size = 0; size != before; size = size()) {
      before = size;
      heap.walkCoupled(program.scanner.fieldsRead);
      reaches.replaceAll(
          (type, known) -> {
            List<Object> keepers = IndirectAccessEdges.keepers(type, known);
            if (known.has(CodeEffect.GETS_PARENT) || known.has(CodeEffect.GETS_CHILDREN)) {
              keepers.add(ObjectGraph.COUPLED_MODELS);
            }
            return program.reach(type, heap.classesHeldBy(keepers));
          });
    }
  }

  private int size() {
    int size = 1 + program.size() + graph.size();
    for (ReachableCode reach : reaches.values()) {
      size += reach.statics.size() + reach.traits.size();
    }
    return size;
  }

  /** For each node, the ways in which code may change it. */
  private int[] masks(MutabilityAnalysis mutability) {
    int[] masks = new int[graph.size()];
    Arrays.setAll(
        masks,
        node -> heap.isObject(node) ? mutability.ownMask(graph.subject(node)) : MutationMask.ANY);
    graph.spread(
        masks,
        (source, edge, ofTarget) -> {
          if (ofTarget == MutationMask.ANY) {
            return ofTarget;
          }
          FieldAccessor slot = (FieldAccessor) graph.label(edge);
          return ofTarget | mutability.ofPart(graph.subject(source), masks[source], slot);
        });
    return masks;
  }

  private boolean isLive(int node, int mask, MutabilityAnalysis mutability) {
    Object subject = graph.subject(node);
    if (heap.isObject(node)) {
      return heap.unmovable.get(node) || mutability.changes(subject, mask);
    }
    if (subject instanceof Coupled coupled) {
      return coupled.model() != null && mutability.changesCoupled(coupled.model());
    }
    return subject instanceof Field field
        ? mutability.changesStatic(field)
        : subject instanceof Atomic || subject instanceof IndirectAccessEdges.InitializerNode;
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
    return ConstraintMessages.unmovable(toUnmovable.goalFrom(node), toUnmovable.labelFrom(node));
  }
}
