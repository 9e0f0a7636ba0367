package devsoa.api;

import devsoa.engine.Component;
import devsoa.engine.Coupled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The children and couplings that a coupled model's constructor declares. Once the model is built,
 * child lookups go to the kernel, because the structure may change during the run.
 */
public final class Composition {
  final Model owner;
  final List<Model> children = new ArrayList<>();

  /** Two entries per coupling: source, then target. {@link #ports} has the same order. */
  final List<Model> ends = new ArrayList<>();

  final List<String> ports = new ArrayList<>();

  /** The child that last added or removed a brother. Its changes may still be pending. */
  transient @Nullable Adapter changedBy;

  /** The kernel component that holds the children; null while any child is not built. */
  transient @Nullable Coupled built;

  private transient @Nullable Map<String, Model> byName;
  private transient @Nullable DelayRelayIndex delays;

  public Composition(Model owner) {
    this.owner = owner;
    built = owner.component instanceof Coupled standsFor ? standsFor : null;
  }

  /** Adding a child twice has no further effect. */
  public void add(@Nullable Model child) {
    if (child == null) {
      throw new NullPointerException(owner.getName() + " adds null as a component");
    }
    if (child.enclosingModel() != owner) {
      child.addedTo = owner;
      children.add(child);
      built = null;
      if (byName != null) {
        byName.putIfAbsent(child.getName(), child);
      }
    }
  }

  public void couple(@Nullable Model from, String fromPort, @Nullable Model to, String toPort) {
    if (from == null || to == null) {
      throw new IllegalArgumentException(
          "%s couples port %s to port %s, but the model at one end is null."
              .formatted(owner.getName(), fromPort, toPort));
    }
    ends.add(from);
    ends.add(to);
    ports.add(fromPort);
    ports.add(toPort);
  }

  /** The first child of that name. */
  public @Nullable Model child(String name) {
    if (built != null) {
      Component child = changedBy == null ? built.child(name) : changedBy.brother(name);
      return child == null ? null : owner.modelOf(child);
    }
    if (byName == null) {
      byName = new HashMap<>();
      for (Model child : children) {
        byName.putIfAbsent(child.getName(), child);
      }
    }
    return byName.get(name);
  }

  /** Binds this composition to a newly built component, and clears what the last build cached. */
  void buildInto(Coupled coupled) {
    built = coupled;
    changedBy = null;
    delays = null;
  }

  /** Synchronized, because the children's transitions may run in parallel. */
  synchronized DelayRelayIndex delays(Coupled coupled) {
    if (delays == null) {
      delays = new DelayRelayIndex(coupled);
    }
    return delays;
  }

  /** A copy of the list of children. */
  public List<Model> children() {
    return built == null
        ? List.copyOf(children)
        : built.children().stream().map(owner::modelOf).toList();
  }
}
