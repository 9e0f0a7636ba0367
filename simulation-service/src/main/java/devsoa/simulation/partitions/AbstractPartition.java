package devsoa.simulation.partitions;

import devsoa.protocol.Credit;
import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.ServerFrame;
import devsoa.simulation.FarmException;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The coordinator's side of the exchange of frames with one partition. It pairs requests with
 * replies, queues reports and gives credit for them. Subclasses carry the frames.
 */
abstract class AbstractPartition implements Partition, CoordinatorSink {
  /** One poll returns about this much at most. */
  private static final int POLL_BYTES = 1 << 20;

  private record QueuedReport(PushFrame.Report report, long cost) {}

  private final PartitionSpec spec;
  private final SpinWait spinWait = new SpinWait();
  private final FrameQueue<Reply> replies = new FrameQueue<>();
  private final FrameQueue<QueuedReport> reports = new FrameQueue<>();
  private final FrameQueue<Frame> flushes = new FrameQueue<>();
  private final CompletableFuture<FarmException> lost = new CompletableFuture<>();
  private final CompletableFuture<Void> draining = new CompletableFuture<>();
  private final Object pollLock = new Object();
  private long uncredited;

  AbstractPartition(PartitionSpec spec) {
    this.spec = spec;
  }

  /** Carries a request to the partition. */
  abstract void sendRequest(Request request);

  /** Carries a {@link Credit} or a {@link ServerFrame.FlushReports} to the partition. */
  abstract void sendOnReportLink(Frame frame);

  /** The chunk of a written file that starts at {@code offset}; empty at the file's end. */
  abstract byte[] readFile(String path, long offset);

  final PartitionSpec spec() {
    return spec;
  }

  @Override
  public final Reply call(Request request, Runnable whileWaiting) {
    sendRequest(request);
    spinWait.await(replies::isReady);
    Reply reply;
    while ((reply = replies.poll(TimeUnit.SECONDS.toNanos(1))) == null) {
      whileWaiting.run();
    }
    return reply;
  }

  @Override
  public final List<PushFrame.Report> poll(Duration wait) {
    synchronized (pollLock) {
      List<PushFrame.Report> taken = new ArrayList<>();
      long bytes = 0;
      for (QueuedReport next = reports.poll(wait.toNanos()); next != null; ) {
        taken.add(next.report());
        bytes += next.cost();
        next = bytes >= POLL_BYTES || reports.isEmpty() ? null : reports.take();
      }
      uncredited += bytes;
      if (uncredited >= Credit.WINDOW_BYTES / 4) {
        sendOnReportLink(new Credit(Credit.COORDINATOR, uncredited));
        uncredited = 0;
      }
      return taken;
    }
  }

  @Override
  public final void flushReports() {
    synchronized (pollLock) {
      sendOnReportLink(new ServerFrame.FlushReports());
      // An ended partition answers no flush, and all its reports have arrived already.
      flushes.awaitFrameOrEnd();
    }
  }

  @Override
  public final void copy(String path, OutputStream out) throws IOException {
    long offset = 0;
    for (byte[] chunk = readFile(path, 0); chunk.length > 0; chunk = readFile(path, offset)) {
      out.write(chunk);
      offset += chunk.length;
    }
  }

  @Override
  public final CompletableFuture<FarmException> lost() {
    return lost;
  }

  @Override
  public final CompletableFuture<Void> draining() {
    return draining;
  }

  @Override
  public final void onControlFrame(Frame frame, byte[] encoded) {
    if (frame instanceof Reply reply) {
      replies.add(reply);
    } else if (frame instanceof ServerFrame.Ended ended) {
      FarmException reason = FarmException.of(ended.reason());
      if (ended.unreported()) {
        lost.complete(reason);
      }
      replies.end(reason);
    } else if (frame instanceof ServerFrame.Draining) {
      draining.complete(null);
    }
  }

  @Override
  public final void onReportFrame(Frame frame, byte[] encoded) {
    if (frame instanceof PushFrame.Report report) {
      reports.add(new QueuedReport(report, Credit.cost(encoded.length)));
    } else if (frame instanceof ServerFrame.Ended ended) {
      endReports(FarmException.of(ended.reason()));
    } else {
      flushes.add(frame);
    }
  }

  /** Makes all calls and polls throw, once the frames that have arrived are taken. */
  final void end(FarmException reason) {
    replies.end(reason);
    endReports(reason);
  }

  private void endReports(FarmException reason) {
    reports.end(reason);
    flushes.end(reason);
  }
}
