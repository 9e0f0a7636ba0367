package devsoa.simulation.partitions;

import devsoa.protocol.Credit;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.ServerFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.ByteSizeFormat;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.Link;
import devsoa.simulation.workers.ProcessTreeSnapshot;
import devsoa.simulation.workers.WorkerPool;
import devsoa.simulation.workers.WorkerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A partition on the server that runs its worker. It passes frames between the worker's pipe, the
 * coordinator and the other partitions, and kills a worker that exceeds a limit.
 *
 * <p>The thread that reads the pipe never waits for data to be taken, since {@link Credit} bounds
 * the data. So a reply is never stuck behind reports or messages.
 */
public final class HostedPartition implements WorkerProcess.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(HostedPartition.class);
  private static final byte[] AWAIT = FrameCodec.encode(new Request.Await());

  /** A busy worker sends a frame twice a second; this allows for the longest garbage collection. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(90);

  /** How many replies may be passed on before the coordinator has asked for them. */
  private static final int REPLIES_AHEAD = 2;

  private final PartitionSpec spec;
  private final WorkerProcess worker;
  private final WorkerPool.Affinity affinity;
  private final ServerContext context;
  private final AcceptedLinks acceptedLinks;
  private final RealTimeBundleRouter router;
  private final WorkerCreditEnforcer creditLimit;
  private final CompletableFuture<Reply> opened = new CompletableFuture<>();
  private final CompletableFuture<ServerFrame.Ended> ended = new CompletableFuture<>();

  /** Each request permits one reply, so a model cannot print faster than the coordinator reads. */
  private final Semaphore replyPermits = new Semaphore(REPLIES_AHEAD);

  private volatile CoordinatorSink coordinator;
  private volatile boolean owesReply;
  private volatile long quietSince = System.nanoTime();
  private volatile String runningFunction = "";
  private volatile boolean finished;
  private volatile boolean reusable;
  private volatile boolean reportedFailure;
  private @Nullable OutputFiles outputFiles;
  private boolean closed;

  HostedPartition(
      PartitionSpec spec,
      WorkerProcess worker,
      WorkerPool.Affinity affinity,
      ServerContext context) {
    this.spec = spec;
    this.worker = worker;
    this.affinity = affinity;
    this.context = context;
    acceptedLinks = new AcceptedLinks(this, context);
    coordinator = acceptedLinks;
    router = new RealTimeBundleRouter(this, context);
    creditLimit = new WorkerCreditEnforcer(spec.servers().size(), context.limits().messageBytes());
  }

  PartitionSpec spec() {
    return spec;
  }

  AcceptedLinks acceptedLinks() {
    return acceptedLinks;
  }

  /** Sends {@link Request.Open} to the worker, and waits for the reply. */
  void open() {
    Reply reply = null;
    if (worker.attach(this)) {
      write(
          FrameCodec.encode(
              new Request.Open(
                  worker.scratch().classPath().stream().map(Path::toString).toList(),
                  worker.scratch().writableFolders().stream().map(Path::toString).toList(),
                  spec.index(),
                  spec.servers().stream().map(Object::toString).toList(),
                  context.limits().transitionTime().toMillis() / 1e3,
                  context.limits().messageBytes())));
      reply =
          opened
              .applyToEither(ended.thenApply(end -> null), answer -> answer)
              .completeOnTimeout(null, LONGEST_SILENCE.toSeconds(), TimeUnit.SECONDS)
              .join();
    }
    if (reply == null) {
      throw new FarmException.ServerLost(
          "Server %s cannot start a worker (%s)."
              .formatted(spec.server(), worker.firstLogLines().orElse("it ended without a word")));
    }
    if (reply instanceof Reply.Failed failed) {
      throw FarmException.of(failed.failure());
    }
  }

  /** Says where replies and reports go. Call it once, after {@link #open}. */
  void setCoordinatorSink(CoordinatorSink receiver) {
    coordinator = receiver;
    CompletableFuture<?> unused =
        ended.thenAccept(
            end -> {
              byte[] encoded = FrameCodec.encode(end);
              receiver.onReportFrame(end, encoded);
              receiver.onControlFrame(end, encoded);
            });
  }

  /**
   * Takes an encoded request from the coordinator.
   *
   * @param sizeLimited whether the server's limit on one message applies
   */
  void onRequest(byte[] request, boolean sizeLimited) {
    replyPermits.release();
    quietSince = System.nanoTime();
    if (!Arrays.equals(request, AWAIT)) {
      owesReply = true;
      reusable = false;
      write(request, sizeLimited);
    }
  }

  /** Takes a {@link Credit} or a {@link ServerFrame.FlushReports} from the coordinator. */
  void onReportLinkFrame(Frame frame) {
    if (frame instanceof Credit credit) {
      grantCredit(new Credit(Credit.COORDINATOR, credit.bytes()));
    } else {
      coordinator.onReportFrame(frame, FrameCodec.encode(frame));
    }
  }

  /** Asks the coordinator to move the partition to another server. */
  void announceDrain() {
    Frame frame = new ServerFrame.Draining();
    coordinator.onControlFrame(frame, FrameCodec.encode(frame));
  }

  void grantCredit(Credit credit) {
    creditLimit.grant(credit);
    writeData(FrameCodec.encode(credit));
  }

  /** Writes an encoded frame that needs no reply to the worker, unless the worker has finished. */
  void writeData(byte[] frame) {
    if (!finished) {
      write(frame);
    }
  }

  private void write(byte[] frame) {
    write(frame, /* sizeLimited= */ true);
  }

  private void write(byte[] frame, boolean sizeLimited) {
    int limit = context.limits().messageBytes();
    if (sizeLimited && frame.length > limit) {
      fail(
          new FarmException.WorkerDied(
              "A message of %d bytes is over the limit of %s on server %s."
                  .formatted(frame.length, ByteSizeFormat.of(limit), spec.server())));
    } else if (!ended.isDone()) {
      worker.write(this, frame);
    }
  }

  @Override
  public void onFrame(Frame frame, byte[] encoded) throws DamagedFrameException {
    quietSince = System.nanoTime();
    if (frame instanceof Reply reply) {
      onReply(reply, encoded);
    } else if (frame instanceof PushFrame.Report report) {
      creditLimit.charge(Credit.COORDINATOR, encoded.length);
      runningFunction = report.runningFunction();
      if (report.failure().isPresent()) {
        reportedFailure = true;
      }
      coordinator.onReportFrame(report, encoded);
    } else if (frame instanceof PushFrame.Bundle bundle) {
      onBundle(bundle, encoded);
    } else if (frame instanceof Credit credit) {
      Link link = acceptedLinks.link(requirePeer(credit.partition()));
      // A worker sends little credit, so only a model that forges frames can fill this link.
      if (!link.hasRoom()) {
        throw new DamagedFrameException("A worker gave more credit than it had data");
      }
      link.send(encoded);
    } else {
      throw new DamagedFrameException("A worker does not send " + frame.getClass().getSimpleName());
    }
  }

  private void onReply(Reply reply, byte[] encoded) {
    if (!opened.isDone()) {
      if (!(reply instanceof Reply.Working)) {
        opened.complete(reply);
      }
      return;
    }
    owesReply = reply instanceof Reply.Working;
    runningFunction = reply instanceof Reply.Working working ? working.runningFunction() : "";
    if (reply instanceof Reply.Failed failed && failed.failure().blame() != Failure.Blame.USAGE) {
      reportedFailure = true;
    } else if (reply instanceof Reply.Finished end) {
      finished = true;
      reusable = end.reusable();
      router.close();
    }
    replyPermits.acquireUninterruptibly();
    if (ended.isDone()) {
      replyPermits.release();
    } else {
      coordinator.onControlFrame(reply, encoded);
    }
  }

  private void onBundle(PushFrame.Bundle bundle, byte[] encoded) throws DamagedFrameException {
    requirePeer(bundle.partition());
    if (!bundle.notesOnly()) {
      creditLimit.charge(bundle.partition(), bundle.payload().length());
    }
    try {
      router.send(bundle, encoded);
    } catch (FarmException e) {
      fail(e);
    }
  }

  private int requirePeer(int partition) throws DamagedFrameException {
    if (partition < 0 || partition >= spec.servers().size() || partition == spec.index()) {
      throw new DamagedFrameException("A frame is for " + partition + ", which is no peer's index");
    }
    return partition;
  }

  @Override
  public void onEnd(String how) {
    fail(modelFailure(how));
  }

  /** Ends the partition and kills its worker. The coordinator gets the earlier frames first. */
  void fail(FarmException reason) {
    boolean unreported = !reportedFailure && !finished;
    if (end(reason, unreported)) {
      if (unreported) {
        LOG.info(
            "Run {}: partition {} failed: {}", spec.runId(), spec.index(), reason.getMessage());
      }
      worker.kill();
    }
  }

  /** Throws the reason, if the partition has failed and its worker has not reported why. */
  public void requireNoFailure() {
    if (ended.isDone() && ended.join().unreported()) {
      throw FarmException.of(ended.join().reason());
    }
  }

  /** Returns false if the partition had ended already. */
  private boolean end(FarmException reason, boolean unreported) {
    Failure failure = unreported ? atCurrentStep(reason.toFailure()) : reason.toFailure();
    boolean first = ended.complete(new ServerFrame.Ended(failure, unreported));
    replyPermits.release();
    router.close();
    return first;
  }

  private Failure atCurrentStep(Failure failure) {
    try {
      return CurrentStepFile.read(worker.scratch().stepFile()).map(failure::orAt).orElse(failure);
    } catch (IOException e) {
      LOG.warn("Run {}: the step that failed cannot be read ({})", spec.runId(), e.toString());
      return failure;
    }
  }

  /** Fails a worker that has fallen silent or has passed a limit. Called periodically. */
  void supervise(ProcessTreeSnapshot processes) {
    if (ended.isDone()) {
      return;
    }
    boolean silent = System.nanoTime() - quietSince > LONGEST_SILENCE.toNanos();
    if (owesReply && silent && !replyPermits.hasQueuedThreads()) {
      fail(
          modelFailure(
              "kept its worker from answering for " + LONGEST_SILENCE.toSeconds() + " s."));
    }
    if (worker.exceedsThreadLimit(processes)) {
      fail(
          modelFailure(
              "had more than %d threads and processes at once, this server's limit. Start fewer, or ask the operator to raise --max-threads."
                  .formatted(worker.threadLimit())));
    }
    try {
      requireWithinScratchLimit();
    } catch (FarmException e) {
      fail(e);
    }
  }

  /** What the model wrote. If there are files, the worker is killed, so that they cannot change. */
  public synchronized OutputFiles outputFiles() {
    if (closed) {
      // The worker may be serving another run by now.
      throw spec.closed();
    }
    if (outputFiles == null) {
      try {
        if (worker.scratch().isUntouched()) {
          outputFiles = new OutputFiles(Map.of(), spec.server());
        } else {
          end(spec.closed(), false);
          worker.kill();
          requireWithinScratchLimit();
          outputFiles = new OutputFiles(worker.scratch().written(), spec.server());
        }
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return outputFiles;
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      boolean healthy = false;
      try {
        acceptedLinks.close();
        healthy = end(spec.closed(), false);
      } finally {
        context.pool().release(worker, affinity, healthy && reusable);
      }
    }
  }

  private void requireWithinScratchLimit() {
    long limit = context.limits().scratchBytes();
    try {
      if (worker.scratch().used() > limit) {
        throw modelFailure(
            "wrote more than the scratch limit of " + ByteSizeFormat.of(limit) + ".");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private FarmException unreadable(IOException e) {
    return modelFailure("left files that cannot be read (" + e + ").");
  }

  private FarmException modelFailure(String predicate) {
    String where =
        runningFunction.isEmpty() ? "" : " It was last seen running " + runningFunction + ".";
    return new FarmException.WorkerDied(
        "On server " + spec.server() + ", the model " + predicate + where);
  }
}
