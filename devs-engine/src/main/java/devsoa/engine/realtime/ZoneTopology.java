package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Divides each server's atomics into two zones, and knows which zones can send to which.
 *
 * <p>Zone {@code 2s} of server {@code s} is free: nothing on another server can reach it, so it
 * never waits. Zone {@code 2s + 1} is exposed, and takes all messages from other servers. Every
 * server works this out alone, from the same structure.
 */
final class ZoneTopology {
  private final ModelNetwork network;
  private final RealTimeConfig rules;
  private final BitSet exposed = new BitSet();
  private final boolean[][] reaches;

  ZoneTopology(ModelNetwork network, RealTimeConfig rules) {
    this.network = network;
    this.rules = rules;
    int zones = 2 * rules.servers();
    reaches = new boolean[zones][zones];
    if (rules.changesStructure()) {
      for (int from = 0; from < rules.servers(); from++) {
        for (int to = 0; to < rules.servers(); to++) {
          reaches[exposedZone(from)][exposedZone(to)] = true;
        }
      }
    } else if (rules.servers() > 1) {
      List<Atomic> atomics = network.root().atomics();
      expose(atomics);
      for (Atomic sender : atomics) {
        for (Atomic receiver : influencees(sender)) {
          reaches[zoneOf(sender)][zoneOf(receiver)] = true;
        }
      }
      close();
    }
  }

  static int freeZone(int server) {
    return 2 * server;
  }

  static int exposedZone(int server) {
    return 2 * server + 1;
  }

  int zones() {
    return reaches.length;
  }

  int zoneOf(Atomic atomic) {
    boolean waits =
        rules.changesStructure()
            || (atomic.id() <= Integer.MAX_VALUE && exposed.get((int) atomic.id()));
    return waits ? exposedZone(atomic.server()) : freeZone(atomic.server());
  }

  /** The other zones that can wake this one, however indirectly. */
  int[] upstreamOf(int zone) {
    BitSet upstream = new BitSet();
    for (int from = 0; from < reaches.length; from++) {
      upstream.set(from, from != zone && reaches[from][zone]);
    }
    return upstream.stream().toArray();
  }

  /** The other servers that need this one's progress notes. */
  List<Integer> downstreamOf(int server) {
    List<Integer> downstream = new ArrayList<>();
    for (int to = 0; to < rules.servers(); to++) {
      int zone = exposedZone(to);
      if (to != server && (reaches[freeZone(server)][zone] || reaches[exposedZone(server)][zone])) {
        downstream.add(to);
      }
    }
    return downstream;
  }

  private void expose(List<Atomic> atomics) {
    Deque<Atomic> open = new ArrayDeque<>();
    for (Atomic sender : atomics) {
      for (Atomic receiver : influencees(sender)) {
        if (receiver.server() != sender.server()) {
          open.push(receiver);
        }
      }
    }
    BitSet sharersExposed = new BitSet();
    while (!open.isEmpty()) {
      Atomic atomic = open.pop();
      if (exposed.get((int) atomic.id())) {
        continue;
      }
      exposed.set((int) atomic.id());
      open.addAll(influencees(atomic));
      if (rules.sharers().contains(atomic.id()) && !sharersExposed.get(atomic.server())) {
        sharersExposed.set(atomic.server());
        for (long id : rules.sharers()) {
          if (network.find(id) instanceof Atomic sharer && sharer.server() == atomic.server()) {
            open.push(sharer);
          }
        }
      }
    }
  }

  private List<Atomic> influencees(Atomic sender) {
    List<Atomic> receivers = new ArrayList<>();
    for (Port port : sender.ports(Direction.OUTPUT)) {
      for (Port end : network.route(sender, Direction.OUTPUT, port.name())) {
        if (end.owner() instanceof Atomic receiver) {
          receivers.add(receiver);
        }
      }
    }
    return receivers;
  }

  /** Warshall's transitive closure. */
  private void close() {
    for (int via = 0; via < reaches.length; via++) {
      for (boolean[] from : reaches) {
        for (int to = 0; from[via] && to < reaches.length; to++) {
          from[to] |= reaches[via][to];
        }
      }
    }
  }
}
