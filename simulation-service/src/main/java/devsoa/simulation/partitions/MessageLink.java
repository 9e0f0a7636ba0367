package devsoa.simulation.partitions;

import devsoa.protocol.Credit;
import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.Link;
import devsoa.simulation.links.LinkDialer;
import devsoa.simulation.links.LinkId;
import devsoa.simulation.links.LinkMetrics;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.wsdl.ServerAddress;
import org.jspecify.annotations.Nullable;

/**
 * The link on which one real-time partition sends its bundles to another, and gets credit back.
 * Bundles wait in a {@link BundleQueue} until the link has room, so urgent ones can overtake.
 */
final class MessageLink implements Link.Receiver, LinkDialer.LossListener {
  private final HostedPartition source;
  private final int destination;
  private final ServerAddress peer;
  private final LinkMetrics metrics;
  private final BundleQueue queue = new BundleQueue();
  private final Link link = new Link(this);
  private @Nullable LinkDialer dialer;

  MessageLink(HostedPartition source, int destination, LinkMetrics metrics) {
    this.source = source;
    this.destination = destination;
    this.metrics = metrics;
    peer = source.spec().servers().get(destination);
  }

  /** Starts to connect. Throws {@link FarmException} if the destination is no permitted peer. */
  synchronized void dial(PeerClientFactory clients) {
    PartitionSpec spec = source.spec();
    try {
      dialer = clients.dial(peer, new LinkId(spec.runId(), destination, spec.index()), link, this);
    } catch (FarmException e) {
      throw FarmException.ServerLost.ofLink(spec.server(), peer, e);
    }
  }

  synchronized void send(PushFrame.OutgoingBundle bundle) {
    queue.add(bundle);
    onRoom();
  }

  synchronized void close() {
    if (dialer != null) {
      dialer.close();
    }
  }

  @Override
  public synchronized void onRoom() {
    while (!queue.isEmpty() && link.hasRoom()) {
      PushFrame.OutgoingBundle bundle = queue.remove();
      link.send(FrameCodec.encode(bundle));
      metrics.countSent(peer, bundle.notesOnly() ? 0 : 1);
    }
  }

  @Override
  public void onFrame(byte[] frame) throws DamagedFrameException {
    long bytes = FrameCodec.decodeFrame(Credit.class, frame).bytes();
    source.grantCredit(new Credit(destination, bytes));
  }

  @Override
  public void onFrameLost(Throwable cause) {
    onUnreachable(FarmException.frameLost(peer, cause));
  }

  @Override
  public void onUnreachable(FarmException reason) {
    source.fail(FarmException.ServerLost.ofLink(source.spec().server(), peer, reason));
  }

  /** If the destination was there and has ended, the coordinator knows why and ends the source. */
  @Override
  public void onRefused(FarmException reason) {
    if (!hasConnected()) {
      onUnreachable(
          new FarmException.ServerLost(
              "Server %s does not hold its partition of the run: every server must reach it at that address."
                  .formatted(peer)));
    }
  }

  private synchronized boolean hasConnected() {
    return dialer != null && dialer.hasConnected();
  }
}
