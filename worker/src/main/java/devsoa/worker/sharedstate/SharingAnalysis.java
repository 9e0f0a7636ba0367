package devsoa.worker.sharedstate;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.worker.codeanalysis.CallGraph;
import devsoa.worker.codeanalysis.CodeEffect;
import devsoa.worker.codeanalysis.MutabilityAnalysis;
import devsoa.worker.codeanalysis.MutationMask;
import devsoa.worker.codeanalysis.ReachableCode;
import devsoa.worker.codeanalysis.SentStateAnalysis;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.sharedstate.CompactDirectedGraph.ShortestPaths;
import devsoa.worker.sharedstate.PlacementConstraints.Colocation;
import devsoa.worker.sharedstate.PlacementConstraints.Pin;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the atomics that share state outside their ports, in five steps:
 *
 * <ol>
 *   <li>Walk the objects that atomics and static fields hold ({@link ObjectGraph}), and scan the
 *       code that can still run ({@link CallGraph}). Each extends the other, until neither grows.
 *   <li>Add edges for what that code reaches without fields ({@link IndirectAccessEdges}).
 *   <li>Mark the mutable nodes: atomics, what that code can mutate, and what cannot move.
 *   <li>Colocate the atomics that have paths to the same mutable node ({@link ColocationFinder}).
 *   <li>Colocate the atomics that share state by sending it ({@link SentStateColocationFinder}).
 * </ol>
 *
 * <p>The other objects never change, so each server may have a copy. The time is linear in the
 * number of objects.
 */
public final class SharingAnalysis {
  /** Immutable entities on a single server also become shared constants, up to this total. */
  private static final int MAX_SHARED_ENTITIES = 4096;

  private static final int NO_SERVER = -1;
  private static final int SEVERAL = PartitionManifest.SEVERAL_SERVERS;

  private final CallGraph callGraph;
  private final ObjectGraph objects;
  private final CompactDirectedGraph graph;
  private final List<Atomic> atomics = new ArrayList<>();
  private final Map<Class<?>, ReachableCode> reachableByClass = new LinkedHashMap<>();
  private final MutabilityAnalysis mutability;
  private final ShortestPaths toMutable;
  private final ShortestPaths toUnmovable;
  private @Nullable SentStateColocationFinder sentState;

  private SharingAnalysis(
      CallGraph callGraph,
      Predicate<Component> isOfThisRun,
      Component root,
      List<Component> components,
      Collection<Class<?>> otherClasses) {
    this.callGraph = callGraph;
    objects = new ObjectGraph(callGraph.layouts(), isOfThisRun);
    graph = objects.graph;
    otherClasses.forEach(type -> reachableByClass.put(type, new ReachableCode()));
    walk(components);
    findReachableCode();
    mutability = new MutabilityAnalysis(callGraph);
    Set<Class<?>> sent = mutability.componentsSent();
    sent.addAll(objects.componentsInEntities);
    var indirect = new IndirectAccessEdges(objects, callGraph, reachableByClass, root, sent);
    for (Atomic atomic : atomics) {
      indirect.add(atomic, Objects.requireNonNull(atomic.model()).getClass());
    }
    objects.walkCoupled(callGraph.fieldsRead());
    int[] masks = masks();
    toMutable = graph.shortestPathsTo(node -> isMutable(node, masks[node]), node -> false);
    toUnmovable =
        graph.shortestPathsTo(
            objects.unmovable::get, node -> graph.subject(node) instanceof Atomic);
  }

  /** Analyzes a model that has just been constructed or restored in this worker. */
  public static SharingAnalysis ofModel(CallGraph callGraph, ModelNetwork network) {
    Component root = network.root();
    Predicate<Component> isOfThisRun = component -> network.find(component.id()) == component;
    return new SharingAnalysis(callGraph, isOfThisRun, root, root.subtree(), List.of());
  }

  /**
   * Analyzes a component that is about to be added. It can share only what its creator gave it.
   *
   * @param others the classes of the atomics on all servers
   */
  public static SharingAnalysis ofAdded(
      CallGraph callGraph, Component root, Component child, Collection<Class<?>> others) {
    List<Component> components = new ArrayList<>();
    long creatorRank = child.atomics().get(0).rank();
    for (Component brother : Objects.requireNonNull(child.parent()).children()) {
      if (brother instanceof Atomic atomic && atomic.rank() == creatorRank) {
        components.add(atomic);
      }
    }
    for (Coupled ancestor = child.parent(); ancestor != null; ancestor = ancestor.parent()) {
      components.add(ancestor);
    }
    components.addAll(child.subtree());
    return new SharingAnalysis(callGraph, each -> each.root() == root, root, components, others);
  }

  /** A clause for the user, when the analysis fails on a class that cannot be read or linked. */
  public static String describeFailure(LinkageError error) {
    return "its code cannot be checked for shared state (" + error + ")";
  }

  public PlacementConstraints constraints(ModelNetwork network) {
    List<Pin> pins = new ArrayList<>();
    for (Atomic atomic : atomics) {
      if (toUnmovable.existsFrom(objects.nodeOf(atomic))) {
        pins.add(new Pin(atomic, () -> whyUnmovable(atomic)));
      }
    }
    List<Colocation> colocations =
        new ColocationFinder(objects, toMutable, toUnmovable).findAmong(atomics);
    sentState().addTo(colocations, network, atomics);
    return new PlacementConstraints(colocations, pins, anyAtomicHas(CodeEffect.CHANGES_STRUCTURE));
  }

  /** Why a newly added component must stay on its creator's server; empty if it may move. */
  public Optional<String> reasonToStayLocal(Component child) {
    for (Atomic atomic : child.atomics()) {
      if (toUnmovable.existsFrom(objects.nodeOf(atomic))) {
        return Optional.of(whyUnmovable(atomic));
      }
    }
    return new ColocationFinder(objects, toMutable, toUnmovable)
        .findWithOutside(new HashSet<>(child.subtree()), atomics, this::mayUse);
  }

  /** Includes the classes of the atomics that may be added during the run. */
  private SentStateColocationFinder sentState() {
    if (sentState == null) {
      Map<Class<?>, ReachableCode> codeByClass = new LinkedHashMap<>();
      reachableByClass.forEach(
          (type, reachable) -> {
            Set<Class<?>> held = heldBy(type, reachable);
            codeByClass.put(type, callGraph.calledBy(type, held));
            for (Class<?> created : reachable.created) {
              if (KernelBridge.isAtomicClass(created)) {
                codeByClass.computeIfAbsent(created, unused -> callGraph.calledBy(created, held));
              }
            }
          });
      sentState =
          new SentStateColocationFinder(new SentStateAnalysis(callGraph, mutability), codeByClass);
    }
    return sentState;
  }

  private boolean anyAtomicHas(CodeEffect effect) {
    return reachableByClass.values().stream().anyMatch(reachable -> reachable.has(effect));
  }

  private boolean mayUse(Atomic user, Atomic used) {
    ReachableCode reachable = reachableByClass.get(Objects.requireNonNull(user.model()).getClass());
    return reachable != null && reachable.uses(Objects.requireNonNull(used.model()).getClass());
  }

  /** Which fields of a coupled model running code may read. */
  public Predicate<Field> readAtRunTime() {
    return Set.copyOf(callGraph.fieldsRead())::contains;
  }

  /** Must be called after the atomics are placed. */
  public PartitionManifest manifest() {
    int[] servers = serversThatHold(/* staticsOnAll= */ true);
    int[] users = serversThatHold(/* staticsOnAll= */ false);
    Set<Component> coupledWithState = new HashSet<>();
    Set<Field> unmovableStatics = new HashSet<>();
    List<Object> sharedConstants = new ArrayList<>();
    List<Object> entities = new ArrayList<>();
    for (int node = 0; node < servers.length; node++) {
      Object subject = graph.subject(node);
      if (objects.isObject(node)) {
        boolean immutable = !toMutable.existsFrom(node) && !(subject instanceof Map.Entry);
        if (immutable && servers[node] == SEVERAL) {
          sharedConstants.add(subject);
        } else if (immutable && servers[node] != NO_SERVER && subject instanceof entity) {
          entities.add(subject);
        }
      } else if (subject instanceof Field field && toUnmovable.existsFrom(node)) {
        unmovableStatics.add(field);
      } else if (subject instanceof Coupled coupled
          && servers[node] != NO_SERVER
          && !toUnmovable.existsFrom(node)) {
        coupledWithState.add(coupled);
      }
    }
    sharedConstants.addAll(entities.size() <= MAX_SHARED_ENTITIES ? entities : List.of());
    return new PartitionManifest(
        coupledWithState,
        readAtRunTime(),
        anyAtomicHas(CodeEffect.GETS_CHILDREN),
        unmovableStatics::contains,
        sharedConstants,
        List.copyOf(reachableByClass.keySet()),
        sentState().usageByClass(),
        owners(Field.class, users),
        owners(Component.class, users));
  }

  /** The server that uses each mutable static field or coupled model. */
  private <T> Map<T, Integer> owners(Class<T> kind, int[] users) {
    Map<T, Integer> owners = new HashMap<>();
    for (int node = 0; node < users.length; node++) {
      Object subject = graph.subject(node);
      if (kind.isInstance(subject)
          && !(subject instanceof Atomic || objects.isObject(node))
          && users[node] != NO_SERVER
          && toMutable.existsFrom(node)) {
        owners.put(kind.cast(subject), users[node]);
      }
    }
    return owners;
  }

  private void walk(List<Component> components) {
    for (Component component : components) {
      Object model = component.model();
      if (model == null) {
        continue;
      }
      callGraph.instantiate(model.getClass());
      objects.nodeOf(component);
      if (component instanceof Atomic atomic) {
        atomics.add(atomic);
        reachableByClass.computeIfAbsent(model.getClass(), unused -> new ReachableCode());
        objects.walkAtomic(atomic, model);
      }
    }
    for (Class<?> type : callGraph.layouts().initializedClasses()) {
      ClassLayoutCache.declaredFields(type, true).forEach(objects::walkStatic);
    }
  }

  private void findReachableCode() {
    int before = -1;
    for (int size = 0; size != before; size = size()) {
      before = size;
      objects.walkCoupled(callGraph.fieldsRead());
      reachableByClass.replaceAll(
          (type, known) -> callGraph.reachableFrom(type, heldBy(type, known)));
    }
  }

  /** The classes of the objects that the atomics of a class can reach. */
  private Set<Class<?>> heldBy(Class<?> type, ReachableCode reachable) {
    List<Object> owners = IndirectAccessEdges.owners(type, reachable);
    if (reachable.has(CodeEffect.GETS_PARENT) || reachable.has(CodeEffect.GETS_CHILDREN)) {
      owners.add(ObjectGraph.COUPLED_MODELS);
    }
    return objects.classesHeldBy(owners);
  }

  /** A measure that grows whenever the objects or the reachable code grow. */
  private int size() {
    int size = 1 + callGraph.size() + graph.size();
    for (ReachableCode reachable : reachableByClass.values()) {
      size += reachable.statics.size() + reachable.effects.size();
    }
    return size;
  }

  /** The {@link MutationMask} of each node. */
  private int[] masks() {
    int[] masks = new int[graph.size()];
    Arrays.setAll(
        masks,
        node ->
            objects.isObject(node) ? mutability.ownMask(graph.subject(node)) : MutationMask.ANY);
    graph.propagate(
        masks,
        (source, edge, ofTarget) -> {
          if (ofTarget == MutationMask.ANY) {
            return ofTarget;
          }
          FieldAccessor accessor = (FieldAccessor) graph.label(edge);
          return ofTarget | mutability.ofPart(graph.subject(source), masks[source], accessor);
        });
    return masks;
  }

  private boolean isMutable(int node, int mask) {
    Object subject = graph.subject(node);
    if (objects.isObject(node)) {
      return objects.unmovable.get(node) || mutability.changes(subject, mask);
    }
    if (subject instanceof Coupled coupled) {
      return coupled.model() != null && mutability.changesCoupled(coupled.model());
    }
    return subject instanceof Field field
        ? mutability.changesStatic(field)
        : subject instanceof Atomic || subject instanceof IndirectAccessEdges.InitializerNode;
  }

  /** For each node, the server whose atomics reach it, or NO_SERVER or SEVERAL. */
  private int[] serversThatHold(boolean staticsOnAll) {
    int[] servers = new int[graph.size()];
    for (int node = 0; node < servers.length; node++) {
      Object subject = graph.subject(node);
      boolean sentToAll =
          staticsOnAll
              && !objects.isObject(node)
              && subject instanceof Field
              && !toUnmovable.existsFrom(node);
      servers[node] =
          subject instanceof Atomic atomic ? atomic.partition() : sentToAll ? SEVERAL : NO_SERVER;
    }
    graph.propagate(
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
    int node = objects.nodeOf(atomic);
    return ConstraintReasonFormatter.unmovable(
        toUnmovable.goalFrom(node), toUnmovable.labelFrom(node));
  }
}
