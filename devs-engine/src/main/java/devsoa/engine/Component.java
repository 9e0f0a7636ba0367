package devsoa.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node of a model's hierarchy. Every partition holds the whole hierarchy with its couplings, but
 * the behaviour of only its own atomics.
 */
public abstract sealed class Component permits Atomic, Coupled {
  private static final int MAX_UNINDEXED_PORTS = 12;

  final String name;
  long id = -1;
  boolean removed;
  boolean addedDuringRun;
  @Nullable Coupled parent;
  @Nullable Component previousSibling;
  @Nullable Component nextSibling;

  private @Nullable Object model;
  private @Nullable Port inputs;
  private @Nullable Port outputs;
  private @Nullable PortIndex index;

  Component(String name, @Nullable Object model) {
    this.name = name;
    this.model = model;
  }

  public final String name() {
    return name;
  }

  /** The same on every server of a run. Negative until a {@link ModelNetwork} has numbered it. */
  public final long id() {
    return id;
  }

  public final @Nullable Coupled parent() {
    return parent;
  }

  public final Component root() {
    Component top = this;
    for (Component up = parent; up != null; up = up.parent) {
      top = up;
    }
    return top;
  }

  public final boolean wasAddedDuringRun() {
    return addedDuringRun;
  }

  public final boolean isRemoved() {
    return removed;
  }

  /** The modeller's object for this component. The kernel never uses it. */
  public final @Nullable Object model() {
    return model;
  }

  public final void setModel(@Nullable Object model) {
    this.model = model;
  }

  /** The names from the root down, joined by slashes. */
  public final String path() {
    Deque<String> names = new ArrayDeque<>();
    for (Component at = this; at != null; at = at.parent) {
      names.addFirst(at.name);
    }
    return String.join("/", names);
  }

  /**
   * The component that a user's path names, taking this component as the root. The path is below
   * the root ({@code a/b}, or empty for the root) or starts with the root's name, as {@link #path}
   * does. Where both readings fit, the first wins.
   */
  public final @Nullable Component resolve(String path) {
    Component below = this instanceof Coupled coupled ? coupled.descendant(path) : null;
    if (path.isEmpty() || (below == null && path.equals(name))) {
      return this;
    }
    return below == null && this instanceof Coupled coupled && path.startsWith(name + "/")
        ? coupled.descendant(path.substring(name.length() + 1))
        : below;
  }

  /** This component and all below it, depth first, in the order they were added. */
  public final List<Component> subtree() {
    List<Component> all = new ArrayList<>();
    Component at = this;
    while (at != null) {
      all.add(at);
      Component next = at instanceof Coupled coupled ? coupled.firstChild : null;
      for (Component up = at; next == null && up != this && up != null; up = up.parent) {
        next = up.nextSibling;
      }
      at = next;
    }
    return all;
  }

  /** The atomics of {@link #subtree}. */
  public final List<Atomic> atomics() {
    List<Atomic> atomics = new ArrayList<>();
    for (Component component : subtree()) {
      if (component instanceof Atomic atomic) {
        atomics.add(atomic);
      }
    }
    return atomics;
  }

  /** The ports that couplings or structure changes have named. */
  public final List<Port> ports(Direction direction) {
    boolean input = direction == Direction.INPUT;
    if (index != null) {
      return List.copyOf(index.side(input).values());
    }
    List<Port> ports = new ArrayList<>();
    for (Port port = input ? inputs : outputs; port != null; port = port.sibling) {
      ports.add(port);
    }
    Collections.reverse(ports);
    return ports;
  }

  /**
   * The couplings that start at this component. Adding them again in this order gives the same
   * routes.
   */
  public final List<Coupling> couplings() {
    List<Coupling> couplings = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      for (Port port : ports(direction)) {
        for (Port target : port.targets()) {
          couplings.add(new Coupling(this, port.name, target.owner, target.name));
        }
      }
    }
    return couplings;
  }

  final @Nullable Port findPort(boolean input, String portName) {
    if (index != null) {
      return index.side(input).get(portName);
    }
    for (Port port = input ? inputs : outputs; port != null; port = port.sibling) {
      if (port.name.equals(portName)) {
        return port;
      }
    }
    return null;
  }

  final Port port(boolean input, String portName) {
    Port found = findPort(input, portName);
    if (found != null) {
      return found;
    }
    Port port = new Port(this, portName, input);
    if (index == null && length(input ? inputs : outputs) >= MAX_UNINDEXED_PORTS) {
      indexPorts();
    }
    if (index != null) {
      index.side(input).put(portName, port);
    } else if (input) {
      port.sibling = inputs;
      inputs = port;
    } else {
      port.sibling = outputs;
      outputs = port;
    }
    return port;
  }

  final void removePort(boolean input, String portName) {
    Port port = (index != null ? index : indexPorts()).side(input).remove(portName);
    if (port != null) {
      port.removed = true;
    }
  }

  /** Removes the outgoing couplings, so that removed components do not retain each other. */
  final void disconnectPorts() {
    for (Direction direction : Direction.values()) {
      ports(direction).forEach(Port::disconnectAll);
    }
  }

  private PortIndex indexPorts() {
    PortIndex built = new PortIndex(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (Direction direction : Direction.values()) {
      for (Port port : ports(direction)) {
        port.sibling = null;
        built.side(port.input).put(port.name, port);
      }
    }
    inputs = null;
    outputs = null;
    index = built;
    return built;
  }

  private static int length(@Nullable Port first) {
    int length = 0;
    for (Port port = first; port != null; port = port.sibling) {
      length++;
    }
    return length;
  }

  @Override
  public final String toString() {
    return path();
  }

  private record PortIndex(Map<String, Port> inputs, Map<String, Port> outputs) {
    Map<String, Port> side(boolean input) {
      return input ? inputs : outputs;
    }
  }
}
