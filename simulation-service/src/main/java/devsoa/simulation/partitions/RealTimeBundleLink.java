package devsoa.simulation.partitions;

import devsoa.protocol.Credit;
import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.Link;
import devsoa.simulation.links.LinkDialer;
import devsoa.simulation.links.LinkId;
import devsoa.wsdl.ServerAddress;
import java.util.concurrent.atomic.LongAdder;

/**
 * The link on which one real-time partition sends its bundles to another, and gets credit back.
 * Bundles wait in a {@link BundleQueue} until the link has room, so urgent ones can overtake.
 */
final class RealTimeBundleLink implements Link.Receiver, LinkDialer.LossListener {
  private final HostedPartition source;
  private final int destination;
  private final ServerAddress peer;
  private final ServerContext context;
  private final BundleQueue queue = new BundleQueue();
  private final Link link = new Link(this);
  private final LongAdder bundles;
  private final LinkDialer dialer;

  /** Starts to connect. Throws {@link FarmException} if the destination is no permitted peer. */
  RealTimeBundleLink(HostedPartition source, int destination, ServerContext context) {
    this.source = source;
    this.destination = destination;
    this.context = context;
    PartitionSpec spec = source.spec();
    peer = spec.servers().get(destination);
    bundles = context.linkMetrics().sentTo(peer);
    var id = new LinkId(spec.attemptId(), destination, spec.index());
    try {
      dialer = context.clients().dial(peer, id, link, this);
    } catch (FarmException e) {
      throw FarmException.ServerLost.ofLink(spec.server(), peer, e);
    }
  }

  synchronized void send(PushFrame.Bundle bundle, byte[] encoded) {
    if (bundle.notesOnly()) {
      queue.replaceNotes(encoded);
    } else {
      queue.add(bundle.priority(), encoded);
      bundles.increment();
    }
    onRoom();
  }

  void close() {
    dialer.close();
  }

  @Override
  public synchronized void onRoom() {
    while (!queue.isEmpty() && link.hasRoom()) {
      link.send(queue.remove());
    }
  }

  /** Another thread writes to the worker, since a blocked link would take its peer for dead. */
  @Override
  public void onFrame(byte[] frame) throws DamagedFrameException {
    long bytes = FrameCodec.decodeFrame(Credit.class, frame).bytes();
    context.clients().threads().execute(() -> source.grantCredit(new Credit(destination, bytes)));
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
  public void onRefused(FarmException reason, boolean wasConnected) {
    if (!wasConnected) {
      onUnreachable(
          new FarmException.ServerLost(
              "Server %s does not hold its partition of the run: every server must reach it at that address."
                  .formatted(peer)));
    }
  }
}
