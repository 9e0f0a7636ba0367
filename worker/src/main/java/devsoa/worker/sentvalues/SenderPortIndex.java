package devsoa.worker.sentvalues;

import devsoa.engine.Atomic;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.engine.message.TargetPort;
import devsoa.protocol.SentValueAccess.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the sender and the output port of a message, which carries only the sender's rank. */
final class SenderPortIndex {
  private final ModelNetwork network;
  private final Map<Long, Atomic> byRank = new HashMap<>();

  /** An output port, with those of its receivers that are in this partition. */
  record SenderPort(Source source, Atomic sender, List<Atomic> localReceivers) {}

  SenderPortIndex(ModelNetwork network) {
    this.network = network;
  }

  /** If several of the sender's ports lead to the target, the source names them all. */
  Optional<SenderPort> find(long senderRank, TargetPort target) {
    if (!byRank.containsKey(senderRank)) {
      byRank.clear();
      network.root().atomics().forEach(atomic -> byRank.put(atomic.rank(), atomic));
    }
    Atomic sender = byRank.get(senderRank);
    if (sender == null) {
      return Optional.empty();
    }
    List<String> ports = new ArrayList<>();
    List<Atomic> receivers = new ArrayList<>();
    for (Port port : sender.ports(Direction.OUTPUT)) {
      Port[] ends = network.route(sender, Direction.OUTPUT, port.name());
      if (Arrays.stream(ends)
          .anyMatch(end -> target.equals(new TargetPort(end.owner().id(), end.name())))) {
        ports.add(port.name());
        for (Port end : ends) {
          if (end.owner() instanceof Atomic receiver && network.isLocal(receiver)) {
            receivers.add(receiver);
          }
        }
      }
    }
    Source source = new Source(sender.path(), String.join(" or ", ports));
    return Optional.of(new SenderPort(source, sender, receivers));
  }
}
