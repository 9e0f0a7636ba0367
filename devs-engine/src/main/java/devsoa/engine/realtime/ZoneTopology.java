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
import java.util.stream.IntStream;

/**
 * Divides each partition's atomics into two zones, and computes which zones can reach which.
 *
 * <p>Zone {@code 2p} of partition {@code p} is <em>free</em>: no remote atomic can reach it, so it
 * never waits. Zone {@code 2p + 1} is <em>exposed</em>, and receives all remote messages. Every
 * partition computes the same result from the same structure.
 */
final class ZoneTopology {
  private final ModelNetwork network;
  private final RealTimeConfig config;
  private final BitSet exposed = new BitSet();
  private final boolean[][] reaches;

  ZoneTopology(ModelNetwork network, RealTimeConfig config) {
    this.network = network;
    this.config = config;
    int zones = 2 * config.partitions();
    reaches = new boolean[zones][zones];
    if (config.changesStructure()) {
      for (int from = 0; from < config.partitions(); from++) {
        for (int to = 0; to < config.partitions(); to++) {
          reaches[exposedZone(from)][exposedZone(to)] = true;
        }
      }
    } else if (config.partitions() > 1) {
      List<Atomic> atomics = network.root().atomics();
      markExposed(atomics);
      for (Atomic sender : atomics) {
        influencees(sender).forEach(receiver -> reaches[zoneOf(sender)][zoneOf(receiver)] = true);
      }
      closeTransitively();
    }
  }

  static int freeZone(int partition) {
    return 2 * partition;
  }

  static int exposedZone(int partition) {
    return 2 * partition + 1;
  }

  int zones() {
    return reaches.length;
  }

  int zoneOf(Atomic atomic) {
    boolean waits =
        config.changesStructure()
            || (atomic.id() <= Integer.MAX_VALUE && exposed.get((int) atomic.id()));
    return waits ? exposedZone(atomic.partition()) : freeZone(atomic.partition());
  }

  /** The other zones whose messages can reach this zone, directly or indirectly. */
  int[] upstreamOf(int zone) {
    return IntStream.range(0, zones())
        .filter(from -> from != zone && reaches[from][zone])
        .toArray();
  }

  /** The other partitions that need the given partition's progress notes. */
  List<Integer> downstreamOf(int partition) {
    boolean[] fromFree = reaches[freeZone(partition)];
    boolean[] fromExposed = reaches[exposedZone(partition)];
    return IntStream.range(0, config.partitions())
        .filter(
            to -> to != partition && (fromFree[exposedZone(to)] || fromExposed[exposedZone(to)]))
        .boxed()
        .toList();
  }

  private void markExposed(List<Atomic> atomics) {
    Deque<Atomic> pending = new ArrayDeque<>();
    for (Atomic sender : atomics) {
      for (Atomic receiver : influencees(sender)) {
        if (receiver.partition() != sender.partition()) {
          pending.push(receiver);
        }
      }
    }
    BitSet sharedStateExposed = new BitSet();
    while (!pending.isEmpty()) {
      Atomic atomic = pending.pop();
      if (exposed.get((int) atomic.id())) {
        continue;
      }
      exposed.set((int) atomic.id());
      pending.addAll(influencees(atomic));
      if (config.atomicsSharingState().contains(atomic.id())
          && !sharedStateExposed.get(atomic.partition())) {
        sharedStateExposed.set(atomic.partition());
        for (long id : config.atomicsSharingState()) {
          if (network.find(id) instanceof Atomic sharing
              && sharing.partition() == atomic.partition()) {
            pending.push(sharing);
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
  private void closeTransitively() {
    for (int via = 0; via < reaches.length; via++) {
      for (boolean[] from : reaches) {
        for (int to = 0; from[via] && to < reaches.length; to++) {
          from[to] |= reaches[via][to];
        }
      }
    }
  }
}
