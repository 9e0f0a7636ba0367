package devsoa.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link ModelContext} that both kernels use. It collects the structure changes of a
 * step, under a lock because transitions may run in parallel.
 */
public abstract class AbstractModelContext implements ModelContext {
  final KernelObserver observer;
  private final ModelNetwork network;
  private final RunEnvironment settings;
  private final AtomicInvoker invoker;
  private final List<TaggedChange> changes = new ArrayList<>();
  private final Map<PendingName, Optional<Component>> pendingNames = new HashMap<>();

  protected AbstractModelContext(
      ModelNetwork network,
      RunEnvironment settings,
      KernelObserver observer,
      AtomicInvoker invoker) {
    this.network = network;
    this.settings = settings;
    this.observer = observer;
    this.invoker = invoker;
  }

  /** Removes and returns the changes requested since the last call. */
  public final List<TaggedChange> takeChanges() {
    if (changes.isEmpty()) {
      return List.of();
    }
    List<TaggedChange> taken = new ArrayList<>(changes);
    changes.clear();
    pendingNames.clear();
    return taken;
  }

  public final boolean hasChanges() {
    return !changes.isEmpty();
  }

  /** Applies a change from any partition. */
  public final void apply(TaggedChange change) {
    invoker.setTag(change.tag());
    network.apply(change, this);
    invoker.clearCurrent();
  }

  /** A change has added a local atomic. */
  protected abstract void joined(Atomic atomic);

  /** A change has removed a local atomic. */
  protected abstract void left(Atomic atomic);

  @Override
  public final RunEnvironment settings() {
    return settings;
  }

  @Override
  public final double now() {
    return invoker.tag().time();
  }

  @Override
  public final void trace(Atomic self, String port, Object value) {
    if (observer.isTracing()) {
      observer.emitted(self, port, value);
    }
  }

  @Override
  public final boolean isRealActivity(String name) {
    observer.activitySelected(name);
    return settings.realActivities().getOrDefault(name, false);
  }

  @Override
  public final void warn(String message) {
    observer.warn(message);
  }

  @Override
  public final synchronized @Nullable Component find(Atomic maker, Coupled parent, String name) {
    Optional<Component> pending = pendingNames.get(new PendingName(maker.rank, parent, name));
    return pending == null ? parent.child(name) : pending.orElse(null);
  }

  @Override
  public final void add(Atomic maker, Coupled parent, Component child, @Nullable String server) {
    if (child.id >= 0 || child.parent != null) {
      throw new ModelContractException(
          child.name + " is or was part of the model already; add a new object");
    }
    List<Atomic> atomics = child.atomics();
    int partition = server == null ? maker.partition : partitionOf(server, maker);
    synchronized (this) {
      // The child refers to its parent at once. The parent gets the child when the change applies.
      child.parent = parent;
      pendingNames.put(new PendingName(maker.rank, parent, child.name), Optional.of(child));
      record(
          maker,
          new StructureChange.Add(parent.id, network.assignIds(child.subtree()), () -> child));
    }
    for (Atomic atomic : atomics) {
      atomic.partition = partition;
      atomic.rank = maker.rank;
      atomic.lastTime = now();
    }
    for (Atomic atomic : atomics) {
      atomic.behaviour().attach(atomic, this);
      atomic.behaviour().initialize();
    }
  }

  @Override
  public final synchronized void remove(Atomic maker, Component component) {
    Coupled parent = component.parent;
    if (parent == null) {
      throw new ModelContractException("the root model cannot be removed");
    }
    pendingNames.put(new PendingName(maker.rank, parent, component.name), Optional.empty());
    record(maker, new StructureChange.Remove(component.id));
  }

  @Override
  public final void couple(
      Atomic maker, Component from, String fromPort, Component to, String toPort) {
    requireRelated(from, to);
    record(maker, new StructureChange.ChangeCoupling(from.id, fromPort, to.id, toPort, true));
  }

  @Override
  public final void uncouple(
      Atomic maker, Component from, String fromPort, Component to, String toPort) {
    requireRelated(from, to);
    record(maker, new StructureChange.ChangeCoupling(from.id, fromPort, to.id, toPort, false));
  }

  @Override
  public final void addPort(Atomic maker, Component component, Direction direction, String port) {
    record(maker, new StructureChange.ChangePort(component.id, direction, port, true));
  }

  @Override
  public final void removePort(
      Atomic maker, Component component, Direction direction, String port) {
    record(maker, new StructureChange.ChangePort(component.id, direction, port, false));
  }

  /** Checks that the receiver of a {@link #sendDirect} is on this server. */
  protected final void requireLocal(Atomic receiver) {
    if (!network.isLocal(receiver)) {
      throw new ModelContractException(
          "it gives input directly to %s, which runs on another server; assign both to one server"
              .formatted(receiver.path()));
    }
  }

  private synchronized void record(Atomic maker, StructureChange change) {
    changes.add(new TaggedChange(invoker.tag(), maker.rank, change));
  }

  private static void requireRelated(Component from, Component to) {
    if (Coupled.couplingOwner(from, to) == null) {
      throw new ModelContractException(
          "a coupling joins two brothers, or a model and its parent; %s and %s are neither"
              .formatted(from.path(), to.path()));
    }
  }

  /** Positions wrap round, so that a model written for three servers also runs on one. */
  private int partitionOf(String server, Atomic maker) {
    List<String> servers = settings.servers();
    if (server.matches("[1-9][0-9]{0,8}")) {
      return (Integer.parseInt(server) - 1) % servers.size();
    }
    if (servers.contains(server)) {
      return servers.indexOf(server);
    }
    warn(
        "%s adds a model on %s, which is not a server of this run; it stays on its maker's server."
            .formatted(maker.path(), server));
    return maker.partition;
  }

  private record PendingName(long maker, Coupled parent, String name) {}
}
