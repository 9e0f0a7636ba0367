package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.LinkMetrics;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.simulation.links.RetryingPeerClient;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.DeliverResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A real-time share's links to the other shares of its run. Each has a queue and one sender, which
 * numbers its batches and has one under way at a time; so what gathers meanwhile is the next batch.
 */
final class MessageRouter {
  private static final int CAPACITY = 8 << 20;
  private static final int BATCH = 128 << 10;

  private final PartitionSpec spec;
  private final PeerClientFactory switchboard;
  private final LinkMetrics traffic;
  private final Executor background;
  private final Capacity capacity;
  private final Consumer<FarmException> onFailure;
  private final Map<Integer, BundleQueue> queues = new HashMap<>();
  private volatile boolean closed;

  MessageRouter(
      PartitionSpec spec,
      PeerClientFactory switchboard,
      LinkMetrics traffic,
      Executor background,
      BooleanSupplier replyIsOwed,
      Consumer<FarmException> onFailure) {
    this.spec = spec;
    this.switchboard = switchboard;
    this.traffic = traffic;
    this.background = background;
    capacity = new Capacity(CAPACITY, replyIsOwed);
    this.onFailure = onFailure;
  }

  /** Queues a frame, and waits while its link is full. */
  void send(PushFrame.OutgoingBundle outgoing) throws DamagedFrameException {
    int to = outgoing.server();
    if (to < 0 || to >= spec.servers().size() || to == spec.index()) {
      throw new DamagedFrameException(
          "A message is for server " + to + ", which is no peer in this run");
    }
    BundleQueue queue;
    synchronized (this) {
      if (closed) {
        return;
      }
      queue = queues.computeIfAbsent(to, this::open);
    }
    try {
      queue.put(outgoing);
    } catch (InterruptedException e) {
      throw DaemonThreads.interrupted();
    }
  }

  synchronized void close() {
    closed = true;
    queues.values().forEach(BundleQueue::close);
  }

  private BundleQueue open(int to) {
    BundleQueue queue = new BundleQueue(capacity, BATCH);
    background.execute(() -> drain(queue, to));
    return queue;
  }

  private void drain(BundleQueue queue, int to) {
    ServerAddress peer = spec.servers().get(to);
    RetryingPeerClient connection = null;
    try {
      connection = switchboard.link(peer);
      long sequence = 0;
      for (BundleQueue.Batch batch = queue.take(); batch != null; batch = queue.take()) {
        if (deliver(connection, to, ++sequence, batch)) {
          traffic.countSent(peer, batch.messages().size());
        } else if (sequence > 1) {
          // That share has ended or failed. Its coordinator knows why, and will end this one.
          return;
        } else {
          throw new FarmException.ServerLost(
              "Server %s does not hold its share of the run: every server must reach it at that address."
                  .formatted(peer));
        }
      }
    } catch (RuntimeException e) {
      onFailure.accept(FarmException.ServerLost.ofLink(spec.server(), peer, e));
    } catch (InterruptedException e) {
      onFailure.accept(DaemonThreads.interrupted());
    } finally {
      queue.close();
      if (connection != null) {
        connection.end(new FarmException.ServerLost("The link to " + peer + " is closed."));
      }
    }
  }

  /** Returns whether the peer holds that share. */
  private boolean deliver(
      RetryingPeerClient connection, int to, long sequence, BundleQueue.Batch batch) {
    Deliver request = new Deliver();
    request.setShare(RemotePartition.id(spec.runId(), to));
    request.setSender(spec.index());
    request.setSequence(sequence);
    request.getMessages().addAll(batch.messages());
    request.setNote(batch.note());
    DeliverResponse response;
    do {
      response = connection.express(batch.bytes(), peer -> peer.deliver(request));
    } while (response.isOpen() && !response.isAccepted() && !closed);
    return response.isOpen();
  }
}
