package devsoa.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Flattens couplings into routes, each on first use, without recursion.
 *
 * <p>A value climbs through output ports, crosses one coupling, and descends through input ports,
 * so there are no cycles. Routes are kept on every port of the climb and on the first of the
 * descent; keeping them all the way down would take space quadratic in the depth.
 *
 * <p>A structure change makes all routes stale at no cost, and each is rebuilt when next used.
 */
final class Routes {
  private final Component root;
  private int epoch = 1;

  Routes(Component root) {
    this.root = root;
  }

  void invalidate() {
    epoch++;
  }

  Port[] of(Port source) {
    if (source.epoch != epoch) {
      build(source);
    }
    return source.route;
  }

  /**
   * A worker's command names this and {@link Port#targets}, to keep them out of the kernel's
   * compiled loop.
   */
  private void build(Port source) {
    if (source.input) {
      descend(source);
    } else {
      climb(source);
    }
  }

  private boolean isEnd(Port port) {
    return port.input ? port.owner instanceof Atomic : port.owner == root;
  }

  private void climb(Port source) {
    if (source.owner == root) {
      source.route = Port.NONE;
      source.epoch = epoch;
      return;
    }
    if (tryJoin(source, null)) {
      return;
    }
    Deque<Port> open = new ArrayDeque<>();
    open.push(source);
    while (!open.isEmpty()) {
      Port port = open.element();
      if (port.epoch == epoch || tryJoin(port, open)) {
        open.pop();
      }
    }
  }

  /** Joins the routes of a port's targets, unless some above it are missing: those are pushed. */
  private boolean tryJoin(Port port, @Nullable Deque<Port> open) {
    Port[] targets = port.targets();
    boolean direct = true;
    boolean ready = true;
    for (Port target : targets) {
      if (!isEnd(target)) {
        direct = false;
        if (!target.input && target.epoch != epoch) {
          ready = false;
          if (open != null) {
            open.push(target);
          }
        }
      }
    }
    if (ready) {
      port.route = direct ? targets : join(targets);
      port.epoch = epoch;
    }
    return ready;
  }

  private Port[] join(Port[] targets) {
    if (targets.length == 1) {
      return of(targets[0]);
    }
    List<Port> ends = new ArrayList<>();
    for (Port target : targets) {
      if (isEnd(target)) {
        ends.add(target);
      } else {
        Collections.addAll(ends, of(target));
      }
    }
    return ends.toArray(Port.NONE);
  }

  private void descend(Port entry) {
    List<Port> ends = new ArrayList<>();
    Deque<Port> open = new ArrayDeque<>();
    open.push(entry);
    while (!open.isEmpty()) {
      Port port = open.pop();
      if (isEnd(port)) {
        ends.add(port);
      } else {
        Port[] targets = port.targets();
        for (int i = targets.length - 1; i >= 0; i--) {
          open.push(targets[i]);
        }
      }
    }
    entry.route = ends.toArray(Port.NONE);
    entry.epoch = epoch;
  }
}
