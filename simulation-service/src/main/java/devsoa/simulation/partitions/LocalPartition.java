package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WrittenFile;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A share on the coordinator's own server. */
final class LocalPartition implements Partition {
  private final PartitionRegistry shares;
  private final HostedPartition share;
  private final CallLock turns = new CallLock();
  private final Object polling = new Object();
  private long taken;

  LocalPartition(PartitionRegistry shares, PartitionSpec spec) {
    this.shares = shares;
    share = shares.open(spec, /* leased= */ false);
  }

  @Override
  public PartitionSpec spec() {
    return share.spec();
  }

  @Override
  public Reply call(Request request) {
    return turns.take(request, share::callHere);
  }

  @Override
  public List<PushFrame.Report> poll(Duration wait) {
    synchronized (polling) {
      List<Mailbox.Letter<PushFrame.Report>> letters = share.poll(taken, wait);
      taken += letters.size();
      return letters.stream().map(Mailbox.Letter::frame).toList();
    }
  }

  @Override
  public List<WrittenFile> files() {
    return share.harvest().files();
  }

  @Override
  public void copy(String path, OutputStream out) throws IOException {
    OutputFiles.copy(offset -> share.harvest().read(path, offset), out);
  }

  @Override
  public CompletableFuture<FarmException> lost() {
    return share.lost();
  }

  @Override
  public void close() {
    shares.close(spec().runId(), spec().index());
    turns.end();
  }
}
