package devsoa.simulation;

import devsoa.worker.protocol.Push;
import devsoa.worker.protocol.Reply;
import devsoa.worker.protocol.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A share on the coordinator's own server. */
final class LocalShare implements Share {
  private final HostedShares shares;
  private final HostedShare share;
  private final Turns turns = new Turns();
  private final Object polling = new Object();
  private long taken;

  LocalShare(HostedShares shares, ShareSpec spec) {
    this.shares = shares;
    share = shares.open(spec, /* leased= */ false);
  }

  @Override
  public ShareSpec spec() {
    return share.spec();
  }

  @Override
  public Reply call(Request request) {
    return turns.take(request, share::callHere);
  }

  @Override
  public List<Push.Report> poll(Duration wait) {
    synchronized (polling) {
      List<Mailbox.Letter<Push.Report>> letters = share.poll(taken, wait);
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
    Harvest.copy(offset -> share.harvest().read(path, offset), out);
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
