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
 * <p>A value goes up through output ports, crosses one coupling, and goes down through input ports,
 * so there are no cycles. A route is cached on every port of the way up and on the first port of
 * the way down. Caching all the way down would take space quadratic in the depth.
 *
 * <p>A structure change invalidates all routes in constant time, and each is rebuilt on next use.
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
   * The worker's JVM flags name this method and {@link Port#targets}, to keep them from being
   * inlined into the kernel's loop. Rename them there too.
   */
  private void build(Port source) {
    if (source.input) {
      routeDownward(source);
    } else {
      routeUpward(source);
    }
  }

  private boolean isEnd(Port port) {
    return port.input ? port.owner instanceof Atomic : port.owner == root;
  }

  private void routeUpward(Port source) {
    if (source.owner == root) {
      source.route = Port.NONE;
      source.epoch = epoch;
      return;
    }
    if (tryJoin(source, null)) {
      return;
    }
    Deque<Port> pending = new ArrayDeque<>();
    pending.push(source);
    while (!pending.isEmpty()) {
      Port port = pending.element();
      if (port.epoch == epoch || tryJoin(port, pending)) {
        pending.pop();
      }
    }
  }

  /**
   * Sets a port's route to the concatenated routes of its targets. If an output port among the
   * targets has no valid route yet, pushes that port and returns false.
   */
  private boolean tryJoin(Port port, @Nullable Deque<Port> pending) {
    Port[] targets = port.targets();
    boolean direct = true;
    boolean ready = true;
    for (Port target : targets) {
      if (!isEnd(target)) {
        direct = false;
        if (!target.input && target.epoch != epoch) {
          ready = false;
          if (pending != null) {
            pending.push(target);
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

  private void routeDownward(Port entry) {
    List<Port> ends = new ArrayList<>();
    Deque<Port> pending = new ArrayDeque<>();
    pending.push(entry);
    while (!pending.isEmpty()) {
      Port port = pending.pop();
      if (isEnd(port)) {
        ends.add(port);
      } else {
        Port[] targets = port.targets();
        for (int i = targets.length - 1; i >= 0; i--) {
          pending.push(targets[i]);
        }
      }
    }
    entry.route = ends.toArray(Port.NONE);
    entry.epoch = epoch;
  }
}
