package devsoa.simulation.partitions;

import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.RetryingPeerClient;
import devsoa.simulation.workers.WrittenFile;
import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.CloseShare;
import devsoa.wsdl.v1.ListShareFiles;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.ReadShareFile;
import devsoa.wsdl.v1.RenewShare;
import devsoa.wsdl.v1.ShareId;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A share on another server, which has been opened there. */
public final class RemotePartition implements Partition {
  private static final Logger LOG = LoggerFactory.getLogger(RemotePartition.class);

  private final PartitionSpec spec;
  private final ShareId id;
  private final RetryingPeerClient connection;
  private final CallLock turns = new CallLock();
  private final CompletableFuture<FarmException> lost = new CompletableFuture<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Object polling = new Object();
  private final AtomicBoolean used = new AtomicBoolean();
  private long sequence;
  private long taken;

  RemotePartition(PartitionSpec spec, RetryingPeerClient connection) {
    this.spec = spec;
    this.connection = connection;
    id = id(spec.runId(), spec.index());
  }

  public static ShareId id(String runId, int index) {
    ShareId id = new ShareId();
    id.setRunId(runId);
    id.setIndex(index);
    return id;
  }

  /**
   * Renews the lease after every beat in which no call did, until the share is closed or its server
   * is gone.
   */
  void keepAlive() {
    RenewShare request = new RenewShare();
    request.setShare(id);
    try {
      while (!closed.await(connection.beat().toNanos(), TimeUnit.NANOSECONDS)
          && !connection.hasEnded()) {
        try {
          if (!used.getAndSet(false)) {
            connection.call(port -> port.renewShare(request));
          }
        } catch (FarmException e) {
          // A share whose worker has died is still renewed, since its files are yet to be fetched.
          if (closed.getCount() > 0) {
            lost.complete(e);
          }
        }
      }
      if (closed.getCount() > 0) {
        lost.complete(connection.end(ended()));
      }
    } catch (InterruptedException e) {
      lost.complete(connection.end(DaemonThreads.interrupted()));
    }
  }

  @Override
  public PartitionSpec spec() {
    return spec;
  }

  @Override
  public Reply call(Request request) {
    return turns.take(request, this::send);
  }

  private Reply send(Request request) {
    CallShare call = new CallShare();
    call.setShare(id);
    call.setSequence(++sequence);
    call.setFrame(FrameCodec.encode(request));
    byte[] reply;
    do {
      reply = connection.express(call.getFrame().length, peer -> peer.callShare(call)).getReply();
      used.set(true);
    } while (reply == null);
    return decode(Reply.class, reply);
  }

  @Override
  public List<PushFrame.Report> poll(Duration wait) {
    synchronized (polling) {
      PollShare poll = new PollShare();
      poll.setShare(id);
      poll.setTaken(taken);
      poll.setWaitMillis(Math.min(wait.toMillis(), connection.beat().toMillis()));
      List<byte[]> reports = connection.express(0, peer -> peer.pollShare(poll)).getReports();
      used.set(true);
      taken += reports.size();
      return reports.stream().map(report -> decode(PushFrame.Report.class, report)).toList();
    }
  }

  private <T extends Frame> T decode(Class<T> kind, byte[] frame) {
    try {
      return FrameCodec.decodeFrame(kind, frame);
    } catch (DamagedFrameException e) {
      throw new FarmException.ServerLost(
          "Server %s sent a damaged frame (%s): run the same version of devsoa on all servers."
              .formatted(spec.server(), e.getMessage()));
    }
  }

  @Override
  public List<WrittenFile> files() {
    ListShareFiles request = new ListShareFiles();
    request.setShare(id);
    return connection.callPatiently(port -> port.listShareFiles(request)).getFiles().stream()
        .map(file -> new WrittenFile(file.getPath(), file.getSize()))
        .toList();
  }

  @Override
  public void copy(String path, OutputStream out) throws IOException {
    OutputFiles.copy(offset -> read(path, offset), out);
  }

  private byte[] read(String path, long offset) {
    ReadShareFile request = new ReadShareFile();
    request.setShare(id);
    request.setPath(path);
    request.setOffset(offset);
    return connection.call(port -> port.readShareFile(request)).getContent();
  }

  @Override
  public CompletableFuture<FarmException> lost() {
    return lost;
  }

  @Override
  public void close() {
    closed.countDown();
    boolean reachable = !connection.hasEnded();
    connection.end(ended());
    turns.end();
    if (reachable) {
      CloseShare request = new CloseShare();
      request.setShare(id);
      try {
        connection.callOnce(port -> port.closeShare(request));
      } catch (FarmException e) {
        LOG.info("Run {}: a share is left to its lease: {}", spec.runId(), e.getMessage());
      }
    }
  }

  private FarmException ended() {
    return new FarmException.ServerLost("The share on server " + spec.server() + " is closed.");
  }
}
