package devsoa.simulation.partitions;

import devsoa.protocol.Frame;
import devsoa.protocol.IncomingBundle;
import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.Link;
import devsoa.simulation.links.LinkId;
import devsoa.simulation.links.LinkMetrics;
import devsoa.wsdl.ServerAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The accepting ends of one hosted partition's links: the coordinator's two, and each peer's. */
final class AcceptedLinks implements CoordinatorSink {
  private final HostedPartition partition;
  private final ServerContext context;
  private final Map<Integer, Link> bySender = new ConcurrentHashMap<>();
  private @Nullable Future<?> heartbeats;
  private boolean closed;

  AcceptedLinks(HostedPartition partition, ServerContext context) {
    this.partition = partition;
    this.context = context;
  }

  /** The link with that {@link LinkId#sender}, which is created on first use. */
  Link link(int sender) {
    Link link = bySender.get(sender);
    return link != null ? link : create(sender);
  }

  @Override
  public void onControlFrame(Frame frame, byte[] encoded) {
    link(LinkId.CONTROL).send(encoded);
  }

  @Override
  public void onReportFrame(Frame frame, byte[] encoded) {
    link(LinkId.REPORTS).send(encoded);
  }

  synchronized void close() {
    closed = true;
    if (heartbeats != null) {
      heartbeats.cancel(false);
    }
    bySender.values().forEach(Link::close);
  }

  private synchronized Link create(int sender) {
    if (sender < LinkId.REPORTS || sender >= partition.spec().servers().size()) {
      throw FarmException.usage("The run has no partition " + sender + ".");
    }
    var receiver = new LinkReceiver(partition, sender, context.linkMetrics());
    Link link = bySender.computeIfAbsent(sender, key -> new Link(receiver));
    if (closed) {
      link.close();
    } else if (heartbeats == null) {
      heartbeats =
          context.clients().atEachHeartbeat(() -> bySender.values().forEach(Link::heartbeat));
    }
    return link;
  }

  /**
   * Passes what arrives on one link to the partition. It blocks while the worker's pipe is full.
   */
  private record LinkReceiver(HostedPartition partition, int sender, LinkMetrics metrics)
      implements Link.Receiver {
    @Override
    public void onFrame(byte[] frame) throws DamagedFrameException {
      if (sender == LinkId.CONTROL) {
        partition.onRequest(frame);
        partition.spinUntilReply();
      } else if (sender == LinkId.REPORTS) {
        partition.onReportLinkFrame(FrameCodec.decode(Frame.class, frame));
      } else {
        PushFrame.OutgoingBundle bundle =
            FrameCodec.decodeFrame(PushFrame.OutgoingBundle.class, frame);
        metrics.countReceived(peer(), bundle.notesOnly() ? 0 : 1);
        partition.writeData(new IncomingBundle(bundle.payload()));
      }
    }

    @Override
    public void onFrameLost(Throwable cause) {
      partition.fail(FarmException.frameLost(peer(), cause));
    }

    private ServerAddress peer() {
      return partition.spec().servers().get(Math.max(0, sender));
    }
  }
}
