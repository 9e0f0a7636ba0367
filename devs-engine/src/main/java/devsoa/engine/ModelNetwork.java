package devsoa.engine;

import devsoa.engine.message.TargetPort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One server's view of a running model: the numbered hierarchy, its routes, and changes to both.
 */
public final class ModelNetwork {
  private static final int ORIGIN_SHIFT = 40;

  private final Component root;
  private final int localServer;
  private final Routes routes;
  private final @Nullable Component[] original;
  private final Map<Long, Component> added = new HashMap<>();
  private final IdentityHashMap<Component, Map<String, StructureChange.ChangePort>> declared =
      new IdentityHashMap<>();
  private final Map<Long, Long> highestSeen = new HashMap<>();
  private long nextRank;
  private long nextId;

  /**
   * Numbers the hierarchy depth first, so equal hierarchies get equal ids and ranks.
   *
   * @param here the position, from 0, of this server in the run
   */
  public ModelNetwork(Component root, int here) {
    this.root = root;
    this.localServer = here;
    routes = new Routes(root);
    original = root.subtree().toArray(new Component[0]);
    nextId = (here + 1L) << ORIGIN_SHIFT;
    int id = 0;
    for (Component component : original) {
      if (component != null) {
        component.id = id++;
        if (component instanceof Atomic atomic) {
          atomic.rank = nextRank++;
        }
      }
    }
  }

  public Component root() {
    return root;
  }

  /** How many components there were at the start. */
  public int originalSize() {
    return original.length;
  }

  public int localServer() {
    return localServer;
  }

  public boolean isLocal(Atomic atomic) {
    return atomic.server == localServer;
  }

  /** The component with that id, unless it was removed or has yet to be added. */
  public @Nullable Component find(long id) {
    return id >= 0 && id < original.length ? original[(int) id] : added.get(id);
  }

  /** Whether that id belongs to a component whose addition has not been applied here yet. */
  public boolean isYetToCome(long id) {
    return id >= original.length
        && !added.containsKey(id)
        && id > highestSeen.getOrDefault(id >> ORIGIN_SHIFT, -1L);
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
   * Where a value on this port ends up: input ports of atomics, and output ports of the root. The
   * caller must not change the array.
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
   * Deals with the ends of a route that are not atomics of this server: shows the observer what
   * reaches the root's outputs, and returns the other targets by server.
   */
  public Map<Integer, List<TargetPort>> leaving(
      Atomic sender, String port, Object value, Port[] route, KernelObserver observer) {
    if (sender == root) {
      observer.emittedByRoot(sender, port, value);
    }
    Map<Integer, List<TargetPort>> byServer = new TreeMap<>();
    for (Port end : route) {
      if (!(end.owner instanceof Atomic receiver)) {
        observer.emittedByRoot(sender, end.name, value);
      } else if (!isLocal(receiver)) {
        byServer
            .computeIfAbsent(receiver.server, unused -> new ArrayList<>())
            .add(new TargetPort(receiver.id, end.name));
      }
    }
    return byServer;
  }

  /** This server's atomics, depth first. */
  public List<Atomic> localAtomics() {
    List<Atomic> atomics = root.atomics();
    atomics.removeIf(atomic -> !isLocal(atomic));
    return atomics;
  }

  /** The latest addition or removal of each port that changed while the model ran. */
  public List<StructureChange.ChangePort> portChanges(Component component) {
    return List.copyOf(declared.getOrDefault(component, Map.of()).values());
  }

  /** Before the run starts, joins a relay's source directly to what the relay feeds. */
  public void bypass(Coupling feed) {
    Component relay = feed.to();
    Coupled within = Objects.requireNonNull(relay.parent);
    within.uncouple(feed.from(), feed.fromPort(), relay, feed.toPort());
    for (Coupling onward : relay.couplings()) {
      within.uncouple(relay, onward.fromPort(), onward.to(), onward.toPort());
      within.couple(feed.from(), feed.fromPort(), onward.to(), onward.toPort());
    }
    routes.invalidate();
  }

  /** Gives a new subtree ids that no other server will use, and returns the first. */
  synchronized long number(List<Component> subtree) {
    long first = nextId;
    for (Component component : subtree) {
      component.id = nextId++;
    }
    return first;
  }

  /**
   * Applies a change. One that names a component removed earlier at the same instant does nothing.
   */
  public void apply(TaggedChange tagged, Membership membership, KernelObserver observer) {
    StructureChange change = tagged.change();
    routes.invalidate();
    if (change instanceof StructureChange.Add add) {
      admit(add, tagged, membership, observer);
    } else if (change instanceof StructureChange.Remove remove) {
      Component component = find(remove.component());
      if (component != null && component.parent != null) {
        observer.changing(tagged);
        detach(component.parent, component, membership);
      }
    } else if (change instanceof StructureChange.ChangeCoupling couple) {
      recouple(couple, tagged, observer);
    } else if (change instanceof StructureChange.ChangePort declare) {
      Component component = find(declare.component());
      if (component != null) {
        observer.changing(tagged);
        redeclare(component, declare);
      }
    }
  }

  private void admit(
      StructureChange.Add add,
      TaggedChange tagged,
      Membership membership,
      KernelObserver observer) {
    long lastId = add.firstId();
    if (find(add.parent()) instanceof Coupled parent) {
      Component child = add.child();
      lastId += child.subtree().size() - 1;
      if (parent.child(child.name) == null) {
        child.parent = parent;
        observer.changing(tagged);
        attach(parent, add, membership);
      } else {
        observer.warn(
            "Two models added "
                + child.name
                + " to "
                + parent.path()
                + " at one instant; only the first is kept.");
      }
    }
    highestSeen.merge(lastId >> ORIGIN_SHIFT, lastId, Math::max);
  }

  private void attach(Coupled parent, StructureChange.Add add, Membership membership) {
    add.child().parent = null;
    parent.add(add.child());
    long id = add.firstId();
    for (Component component : add.child().subtree()) {
      component.id = id++;
      added.put(component.id, component);
      if (component instanceof Atomic atomic) {
        atomic.rank = nextRank++;
        if (isLocal(atomic)) {
          membership.joined(atomic);
        }
      }
    }
  }

  private void detach(Coupled parent, Component child, Membership membership) {
    for (Component component : child.subtree()) {
      component.removed = true;
      component.forgetPorts();
      declared.remove(component);
      if (component.id < original.length) {
        original[(int) component.id] = null;
      } else {
        added.remove(component.id);
      }
      if (component instanceof Atomic atomic && isLocal(atomic)) {
        membership.left(atomic);
        atomic.behaviour().finish();
      }
    }
    parent.detach(child);
    // Late messages may still name it, so it keeps its path.
    child.parent = parent;
  }

  private void recouple(
      StructureChange.ChangeCoupling couple, TaggedChange tagged, KernelObserver observer) {
    Component from = find(couple.from());
    Component to = find(couple.to());
    Coupled within = from == null || to == null ? null : Coupled.around(from, to);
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

  private void redeclare(Component component, StructureChange.ChangePort declare) {
    Map<String, StructureChange.ChangePort> ports =
        declared.computeIfAbsent(component, unused -> new LinkedHashMap<>());
    String key = declare.direction() + " " + declare.port();
    if (declare.present()) {
      ports.put(key, declare);
      return;
    }
    component.removePort(declare.direction() == Direction.INPUT, declare.port());
    StructureChange.ChangePort before = ports.remove(key);
    if (before == null || !before.present()) {
      ports.put(key, declare);
    }
  }

  /** Told when an atomic of this server comes or goes. */
  public interface Membership {
    void joined(Atomic atomic);

    void left(Atomic atomic);
  }
}
