package devsoa.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A coupled model. Build it with {@link #add} and {@link #couple} before its run starts; a running
 * model changes it through its {@link ModelContext}.
 */
public final class Coupled extends Component {
  @Nullable Component firstChild;
  private @Nullable Component lastChild;

  /** Built on first use, which may be in several parallel transitions at once. */
  private volatile @Nullable Map<String, Component> byName;

  /** Whether {@link #byName} has left out a child because an earlier child has its name. */
  private boolean hasNamesakes;

  public Coupled(String name, @Nullable Object model) {
    super(name, model);
  }

  public void add(Component child) {
    if (child.parent != null) {
      throw new IllegalArgumentException(child.name + " is already part of " + child.parent.path());
    }
    child.parent = this;
    child.previousSibling = lastChild;
    if (lastChild == null) {
      firstChild = child;
    } else {
      lastChild.nextSibling = child;
    }
    lastChild = child;
    if (byName != null) {
      hasNamesakes |= byName.putIfAbsent(child.name, child) != null;
    }
  }

  /** Removes a child. The caller must remove the child's couplings with its former siblings. */
  public void detach(Component child) {
    Component before = child.previousSibling;
    Component after = child.nextSibling;
    if (before == null) {
      firstChild = after;
    } else {
      before.nextSibling = after;
    }
    if (after == null) {
      lastChild = before;
    } else {
      after.previousSibling = before;
    }
    child.parent = null;
    child.previousSibling = null;
    child.nextSibling = null;
    if (byName != null && byName.remove(child.name, child) && hasNamesakes) {
      byName = null;
    }
  }

  /**
   * Couples this model's input to a child, a child to a child (itself too), or a child to this
   * model's output. Adding a coupling twice has no further effect.
   */
  public void couple(Component from, String fromPort, Component to, String toPort) {
    requireWithin(from, to);
    from.port(from == this, fromPort).connect(to.port(to != this, toPort));
  }

  public void uncouple(Component from, String fromPort, Component to, String toPort) {
    requireWithin(from, to);
    Port source = from.findPort(from == this, fromPort);
    Port target = to.findPort(to != this, toPort);
    if (source != null && target != null) {
      source.disconnect(target);
    }
  }

  public List<Component> children() {
    List<Component> children = new ArrayList<>();
    for (Component child = firstChild; child != null; child = child.nextSibling) {
      children.add(child);
    }
    return children;
  }

  /** The first child of that name. */
  public @Nullable Component child(String childName) {
    Map<String, Component> index = byName;
    if (index == null) {
      index = new HashMap<>();
      for (Component child = firstChild; child != null; child = child.nextSibling) {
        hasNamesakes |= index.putIfAbsent(child.name, child) != null;
      }
      byName = index;
    }
    return index.get(childName);
  }

  /** The component at a path below this one, such as {@code a/b}. Names may hold slashes. */
  public @Nullable Component descendant(String path) {
    Coupled within = this;
    int start = 0;
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      if (within.child(path.substring(start, slash)) instanceof Coupled next) {
        within = next;
        start = slash + 1;
      }
    }
    return within.child(path.substring(start));
  }

  /** The coupled model that a coupling between these two would belong to, if any. */
  static @Nullable Coupled couplingOwner(Component from, Component to) {
    if (to.parent == from) {
      return to.parent;
    }
    return from.parent == to || from.parent == to.parent ? from.parent : null;
  }

  private void requireWithin(Component from, Component to) {
    if (couplingOwner(from, to) != this) {
      throw new IllegalArgumentException(
          "A coupling from " + from.name + " to " + to.name + " cannot be part of " + path());
    }
  }
}
