package devsoa.engine;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A port of a component, with its outgoing couplings in the order they were added. */
public final class Port {
  static final Port[] NONE = {};
  private static final int MAX_ARRAY_TARGETS = 8;

  final Component owner;
  final String name;
  final boolean input;
  boolean removed;

  /** The owner's next port in the same direction. Null once the owner has indexed its ports. */
  @Nullable Port sibling;

  /** The cached final destinations, valid while {@code epoch} equals that of {@link Routes}. */
  Port[] route = NONE;

  int epoch;

  /** A small array of targets, or a {@link TargetSet}. A single field keeps every port small. */
  private Object connected = NONE;

  Port(Component owner, String name, boolean input) {
    this.owner = owner;
    this.name = name;
    this.input = input;
  }

  public Component owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  /** The targets that have not been removed. The caller must not change the array. */
  Port[] targets() {
    if (connected instanceof TargetSet many) {
      many.removeIf(Port::isRemoved);
      return many.toArray(NONE);
    }
    for (Port target : (Port[]) connected) {
      if (target.isRemoved()) {
        drop(Port::isRemoved);
        break;
      }
    }
    return (Port[]) connected;
  }

  void connect(Port target) {
    if (connected instanceof TargetSet many) {
      many.addAndPurge(target);
      return;
    }
    Port[] live = targets();
    for (Port existing : live) {
      if (existing == target) {
        return;
      }
    }
    Port[] more = new Port[live.length + 1];
    System.arraycopy(live, 0, more, 0, live.length);
    more[live.length] = target;
    connected = more.length <= MAX_ARRAY_TARGETS ? more : new TargetSet(more);
  }

  void disconnect(Port target) {
    if (connected instanceof TargetSet many) {
      many.remove(target);
    } else {
      drop(port -> port == target);
    }
  }

  void disconnectAll() {
    connected = NONE;
    route = NONE;
  }

  private void drop(Predicate<Port> unwanted) {
    connected = Arrays.stream((Port[]) connected).filter(unwanted.negate()).toArray(Port[]::new);
  }

  private boolean isRemoved() {
    return removed || owner.removed;
  }

  /**
   * The targets of a wide fan-out. A target has no reference to its sources, so couplings to
   * removed components are purged here, each time the set has doubled.
   */
  private static final class TargetSet extends LinkedHashSet<Port> {
    private int purgeAt = 4 * MAX_ARRAY_TARGETS;

    TargetSet(Port[] targets) {
      super(Arrays.asList(targets));
    }

    void addAndPurge(Port target) {
      if (add(target) && size() >= purgeAt) {
        removeIf(Port::isRemoved);
        purgeAt = 2 * size() + MAX_ARRAY_TARGETS;
      }
    }
  }
}
