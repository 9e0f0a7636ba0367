package devsoa.api;

import devsoa.engine.Component;
import devsoa.engine.Coupled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The children and couplings that a coupled model's constructor declares. Once the model is built
 * into a run, whose structure may change, questions about its children go to the kernel.
 */
public final class Composition {
  final Model owner;
  final List<Model> children = new ArrayList<>();

  /** For each coupling its source and then its target, and so too their ports. */
  final List<Model> ends = new ArrayList<>();

  final List<String> ports = new ArrayList<>();

  /** The child that last added or removed a brother, whose changes may still be pending. */
  transient @Nullable Adapter changedBy;

  /** Where the children were last built into; null while there are some that were not. */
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
          owner.getName()
              + " couples port "
              + fromPort
              + " to port "
              + toPort
              + ", but the model at one end is null.");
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

  /** Starts afresh in a new structure. */
  void buildInto(Coupled coupled) {
    built = coupled;
    changedBy = null;
    delays = null;
  }

  /** Children may ask side by side. */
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
