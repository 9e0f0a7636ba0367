package devsoa.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One end of some couplings. It holds those that leave it, in the order they were added. */
public final class Port {
  static final Port[] NONE = {};
  private static final int FEW = 8;

  public final Component owner;
  public final String name;
  final boolean input;
  boolean removed;

  /** The owner's next port in the same direction, while it has few. */
  @Nullable Port sibling;

  /** Where a value from here ends up, valid while {@code epoch} is the network's. */
  Port[] route = NONE;

  int epoch;

  /** An array of a few targets, or a {@link Fan}: one field, since every port has it. */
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

  public Direction direction() {
    return input ? Direction.INPUT : Direction.OUTPUT;
  }

  /** The live targets. The caller must not change the array. */
  Port[] targets() {
    if (connected instanceof Fan many) {
      many.purge();
      return many.toArray(NONE);
    }
    for (Port target : (Port[]) connected) {
      if (target.isGone()) {
        drop(Port::isGone);
        break;
      }
    }
    return (Port[]) connected;
  }

  void connect(Port target) {
    if (connected instanceof Fan many) {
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
    connected = more.length <= FEW ? more : new Fan(more);
  }

  void disconnect(Port target) {
    if (connected instanceof Fan many) {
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

  private boolean isGone() {
    return removed || owner.removed;
  }

  /**
   * A wide fan-out. Nothing points back from a target to its sources, so couplings to removed
   * components are dropped here, each time the set has doubled.
   */
  private static final class Fan extends LinkedHashSet<Port> {
    private int purgeAt = 4 * FEW;

    Fan(Port[] targets) {
      super(Arrays.asList(targets));
    }

    void purge() {
      for (Iterator<Port> targets = iterator(); targets.hasNext(); ) {
        if (targets.next().isGone()) {
          targets.remove();
        }
      }
    }

    void addAndPurge(Port target) {
      if (add(target) && size() >= purgeAt) {
        purge();
        purgeAt = 2 * size() + FEW;
      }
    }
  }
}
