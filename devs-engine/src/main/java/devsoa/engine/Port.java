package devsoa.engine;

import java.util.Arrays;
import java.util.LinkedHashSet;
import org.jspecify.annotations.Nullable;

/** One end of some couplings. It holds those that leave it, in the order they were added. */
public final class Port {
  static final Port[] NONE = {};
  private static final int FEW = 8;

  final Component owner;
  final String name;
  final boolean input;
  boolean removed;

  /** The owner's next port in the same direction, while it has few. */
  @Nullable Port sibling;

  /** Where a value from here ends up, valid while {@code epoch} is the network's. */
  Port[] route = NONE;

  int epoch;

  private Port[] few = NONE;
  private @Nullable Fan many;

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

  public Direction direction() {
    return input ? Direction.INPUT : Direction.OUTPUT;
  }

  /** The live targets. The caller must not change the array. */
  Port[] targets() {
    if (many != null) {
      many.removeIf(Port::isGone);
      return many.toArray(NONE);
    }
    for (Port target : few) {
      if (target.isGone()) {
        few = Arrays.stream(few).filter(port -> !port.isGone()).toArray(Port[]::new);
        break;
      }
    }
    return few;
  }

  void connect(Port target) {
    if (many != null) {
      many.addAndPurge(target);
      return;
    }
    Port[] live = targets();
    for (Port existing : live) {
      if (existing == target) {
        return;
      }
    }
    if (live.length < FEW) {
      few = new Port[live.length + 1];
      System.arraycopy(live, 0, few, 0, live.length);
      few[live.length] = target;
    } else {
      many = new Fan();
      many.addAll(Arrays.asList(live));
      many.add(target);
      few = NONE;
    }
  }

  void disconnect(Port target) {
    if (many != null) {
      many.remove(target);
    } else {
      few = Arrays.stream(few).filter(port -> port != target).toArray(Port[]::new);
    }
  }

  void disconnectAll() {
    few = NONE;
    many = null;
    route = NONE;
  }

  private boolean isGone() {
    return removed || owner.removed;
  }

  /**
   * A wide fan-out. Nothing points back from a target to its sources, so couplings to removed
   * components are dropped here, each time the set has doubled.
   */
  private static final class Fan extends LinkedHashSet<Port> {
    private int purgeAt = 4 * FEW;

    void addAndPurge(Port target) {
      if (add(target) && size() >= purgeAt) {
        removeIf(Port::isGone);
        purgeAt = 2 * size() + FEW;
      }
    }
  }
}
