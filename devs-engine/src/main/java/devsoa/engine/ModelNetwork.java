package devsoa.engine;

import devsoa.engine.StructureChange.ChangePort;
import devsoa.engine.message.TargetPort;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One partition's copy of a running model's structure: the numbered hierarchy and its routes. It
 * also applies structure changes.
 */
public final class ModelNetwork {
  private static final int ORIGIN_SHIFT = 40;

  private final Component root;
  private final int localPartition;
  private final Routes routes;
  private final @Nullable Component[] original;
  private final Map<Long, Component> added = new HashMap<>();
  private final Map<Component, Map<String, ChangePort>> portChanges = new HashMap<>();
  private final Map<Long, Long> highestIdByOrigin = new HashMap<>();
  private long nextRank;
  private long nextId;

  /**
   * Numbers the hierarchy depth first, so equal hierarchies get equal ids and ranks.
   *
   * @param localPartition the index of this partition, from 0
   */
  public ModelNetwork(Component root, int localPartition) {
    this.root = root;
    this.localPartition = localPartition;
    routes = new Routes(root);
    List<Component> components = root.subtree();
    original = components.toArray(new Component[0]);
    nextId = (localPartition + 1L) << ORIGIN_SHIFT;
    int id = 0;
    for (Component component : components) {
      component.id = id++;
      if (component instanceof Atomic atomic) {
        atomic.rank = nextRank++;
      }
    }
  }

  public Component root() {
    return root;
  }

  /** How many components there were when this network was made. */
  public int originalSize() {
    return original.length;
  }

  public int localPartition() {
    return localPartition;
  }

  public boolean isLocal(Atomic atomic) {
    return atomic.partition == localPartition;
  }

  /** The component with that id, unless it was removed or has yet to be added. */
  public @Nullable Component find(long id) {
    return id >= 0 && id < original.length ? original[(int) id] : added.get(id);
  }

  /** Whether that id belongs to a component whose addition has not been applied here yet. */
  public boolean isPendingAddition(long id) {
    return id >= original.length
        && !added.containsKey(id)
        && id > highestIdByOrigin.getOrDefault(id >> ORIGIN_SHIFT, -1L);
  }

  /** The component with that {@link Component#path}. */
  public @Nullable Component find(String path) {
    if (path.equals(root.name)) {
      return root;
    }
    return root instanceof Coupled coupled && path.startsWith(root.name + "/")
        ? coupled.descendant(path.substring(root.name.length() + 1))
        : null;
  }

  /**
   * The final destinations of a value on this port: input ports of atomics, and output ports of the
   * root. The caller must not change the array.
   */
  public Port[] route(Component component, Direction direction, String portName) {
    boolean input = direction == Direction.INPUT;
    if (input && component instanceof Atomic) {
      return new Port[] {new Port(component, portName, true)};
    }
    Port port = component.findPort(input, portName);
    return port == null ? Port.NONE : routes.of(port);
  }

  /**
   * Returns the ends of a route that are in other partitions, by partition. Also reports to the
   * observer each end that is an output port of the root.
   */
  public Map<Integer, List<TargetPort>> remoteTargets(
      Atomic sender, String port, Object value, Port[] route, KernelObserver observer) {
    if (sender == root) {
      observer.emittedByRoot(sender, port, value);
    }
    Map<Integer, List<TargetPort>> byPartition = new TreeMap<>();
    for (Port end : route) {
      if (!(end.owner instanceof Atomic receiver)) {
        observer.emittedByRoot(sender, end.name, value);
      } else if (!isLocal(receiver)) {
        byPartition
            .computeIfAbsent(receiver.partition, unused -> new ArrayList<>())
            .add(new TargetPort(receiver.id, end.name));
      }
    }
    return byPartition;
  }

  /** The local atomics, depth first. */
  public List<Atomic> localAtomics() {
    List<Atomic> atomics = root.atomics();
    atomics.removeIf(atomic -> !isLocal(atomic));
    return atomics;
  }

  /** The latest addition or removal of each port that changed while the model ran. */
  public List<ChangePort> portChanges(Component component) {
    return List.copyOf(portChanges.getOrDefault(component, Map.of()).values());
  }

  public StructureHistory history() {
    List<Component> components = root.subtree();
    long[] ranks = new long[components.size()];
    BitSet addedAt = new BitSet();
    List<ChangePort> ports = new ArrayList<>();
    for (int position = 0; position < ranks.length; position++) {
      Component component = components.get(position);
      ranks[position] = component instanceof Atomic atomic ? atomic.rank : 0;
      addedAt.set(position, component.addedDuringRun);
      for (ChangePort change : portChanges(component)) {
        ports.add(new ChangePort(position, change.direction(), change.port(), change.present()));
      }
    }
    return new StructureHistory(ranks, nextRank, addedAt, ports);
  }

  /** Gives a new network the history of the network whose hierarchy it has copied. */
  public void restore(StructureHistory history) {
    nextRank = history.nextRank();
    for (int position = 0; position < original.length; position++) {
      Component component = Objects.requireNonNull(original[position]);
      component.addedDuringRun = history.added().get(position);
      if (component instanceof Atomic atomic) {
        atomic.rank = history.ranks()[position];
      }
    }
    for (ChangePort change : history.portChanges()) {
      applyPortChange(Objects.requireNonNull(find(change.component())), change);
    }
  }

  /** Couples a relay's source directly to the relay's receivers. Call it before the run starts. */
  public void bypass(Coupling intoRelay) {
    Component relay = intoRelay.to();
    Coupled within = Objects.requireNonNull(relay.parent);
    within.uncouple(intoRelay.from(), intoRelay.fromPort(), relay, intoRelay.toPort());
    for (Coupling outOfRelay : relay.couplings()) {
      within.uncouple(relay, outOfRelay.fromPort(), outOfRelay.to(), outOfRelay.toPort());
      within.couple(intoRelay.from(), intoRelay.fromPort(), outOfRelay.to(), outOfRelay.toPort());
    }
    routes.invalidate();
  }

  /** Gives a new subtree ids that no other partition will use, and returns the first. */
  synchronized long assignIds(List<Component> subtree) {
    long first = nextId;
    for (Component component : subtree) {
      component.id = nextId++;
    }
    return first;
  }

  /** Applies a change. A change that names a component which is already removed does nothing. */
  void apply(TaggedChange tagged, AbstractModelContext kernel) {
    StructureChange change = tagged.change();
    KernelObserver observer = kernel.observer;
    routes.invalidate();
    if (change instanceof StructureChange.Add add) {
      applyAdd(add, tagged, kernel);
    } else if (change instanceof StructureChange.Remove remove) {
      Component component = find(remove.component());
      if (component != null && component.parent != null) {
        observer.changing(tagged);
        detach(component.parent, component, kernel);
      }
    } else if (change instanceof StructureChange.ChangeCoupling couple) {
      applyCouplingChange(couple, tagged, observer);
    } else if (change instanceof ChangePort portChange) {
      Component component = find(portChange.component());
      if (component != null) {
        observer.changing(tagged);
        applyPortChange(component, portChange);
      }
    }
  }

  private void applyAdd(StructureChange.Add add, TaggedChange tagged, AbstractModelContext kernel) {
    long lastId = add.firstId();
    if (find(add.parent()) instanceof Coupled parent) {
      Component child = add.child();
      lastId += child.subtree().size() - 1;
      if (parent.child(child.name) == null) {
        child.parent = parent;
        kernel.observer.changing(tagged);
        attach(parent, add, kernel);
      } else {
        kernel.warn(
            "Two models added %s to %s at one instant; only the first is kept."
                .formatted(child.name, parent.path()));
      }
    }
    highestIdByOrigin.merge(lastId >> ORIGIN_SHIFT, lastId, Math::max);
  }

  private void attach(Coupled parent, StructureChange.Add add, AbstractModelContext kernel) {
    add.child().parent = null;
    parent.add(add.child());
    long id = add.firstId();
    for (Component component : add.child().subtree()) {
      component.id = id++;
      component.addedDuringRun = true;
      added.put(component.id, component);
      if (component instanceof Atomic atomic) {
        atomic.rank = nextRank++;
        if (isLocal(atomic)) {
          kernel.joined(atomic);
        }
      }
    }
  }

  private void detach(Coupled parent, Component child, AbstractModelContext kernel) {
    for (Component component : child.subtree()) {
      component.removed = true;
      component.disconnectPorts();
      portChanges.remove(component);
      if (component.id < original.length) {
        original[(int) component.id] = null;
      } else {
        added.remove(component.id);
      }
      if (component instanceof Atomic atomic && isLocal(atomic)) {
        kernel.left(atomic);
        atomic.behaviour().finish();
      }
    }
    parent.detach(child);
    // Late messages may still refer to the child, so it keeps its path.
    child.parent = parent;
  }

  private void applyCouplingChange(
      StructureChange.ChangeCoupling couple, TaggedChange tagged, KernelObserver observer) {
    Component from = find(couple.from());
    Component to = find(couple.to());
    Coupled within = from == null || to == null ? null : Coupled.couplingOwner(from, to);
    if (from == null || to == null || within == null) {
      return;
    }
    observer.changing(tagged);
    if (couple.present()) {
      within.couple(from, couple.fromPort(), to, couple.toPort());
    } else {
      within.uncouple(from, couple.fromPort(), to, couple.toPort());
    }
  }

  private void applyPortChange(Component component, ChangePort portChange) {
    Map<String, ChangePort> ports =
        portChanges.computeIfAbsent(component, unused -> new LinkedHashMap<>());
    String key = portChange.direction() + " " + portChange.port();
    if (portChange.present()) {
      ports.put(key, portChange);
      return;
    }
    component.removePort(portChange.direction() == Direction.INPUT, portChange.port());
    ChangePort before = ports.remove(key);
    if (before == null || !before.present()) {
      ports.put(key, portChange);
    }
  }
}
