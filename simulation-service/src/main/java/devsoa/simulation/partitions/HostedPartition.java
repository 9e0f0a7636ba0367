package devsoa.simulation.partitions;

import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.IncomingBundle;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.ByteSizeFormat;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WorkerPool;
import devsoa.simulation.workers.WorkerProcess;
import devsoa.wsdl.v1.FaultCode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A share of a run, on the server that holds its worker. Whatever a peer asks of it is numbered, so
 * that asking again does no harm, and is answered within a beat, if only with "not yet".
 */
public final class HostedPartition implements WorkerProcess.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(HostedPartition.class);
  private static final byte[] AWAIT = FrameCodec.encode(new Request.Await());

  /** A worker at work speaks twice a second; this allows for the longest garbage collections. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(90);

  private final PartitionSpec spec;
  private final WorkerProcess worker;
  private final WorkerPool.Affinity affinity;
  private final ServerContext site;
  private final MessageRouter links;
  private final Mailbox<Reply> replies = new Mailbox<>(Capacity.fixed(Mailbox.CAPACITY));
  private final Mailbox<PushFrame.Report> reports =
      new Mailbox<>(new Capacity(Mailbox.CAPACITY, this::owesReply));
  private final AtomicReference<@Nullable FarmException> failure = new AtomicReference<>();
  private final CompletableFuture<FarmException> lost = new CompletableFuture<>();

  private final Lock calling = new ReentrantLock();
  private final SpinWait eagerness = new SpinWait();
  private long sequence;

  /** How many calls this server made before the coordinator's first. */
  private volatile long opening;

  private final Lock delivering = new ReentrantLock();
  private final long[] delivered;

  private volatile boolean owesReply;
  private volatile boolean heldUp;
  private volatile long quietSince = System.nanoTime();
  private volatile boolean finished;
  private volatile boolean reusable;
  private volatile boolean explained;
  private volatile String doing = "";
  private @Nullable OutputFiles harvest;
  private boolean closed;

  HostedPartition(
      PartitionSpec spec, WorkerProcess worker, WorkerPool.Affinity affinity, ServerContext site) {
    this.spec = spec;
    this.worker = worker;
    this.affinity = affinity;
    this.site = site;
    links =
        new MessageRouter(
            spec,
            site.clients(),
            site.linkMetrics(),
            site.background(),
            this::owesReply,
            this::fail);
    delivered = new long[spec.servers().size()];
  }

  PartitionSpec spec() {
    return spec;
  }

  /** The model's root class. */
  public String rootClass() {
    return affinity.build().root().className();
  }

  public CompletableFuture<FarmException> lost() {
    return lost;
  }

  private boolean owesReply() {
    return owesReply;
  }

  /** Gives the worker its model. */
  void open() {
    if (!worker.attach(this)) {
      throw didNotStart();
    }
    Request open =
        new Request.Open(
            worker.scratch().classPath().stream().map(Path::toString).toList(),
            spec.index(),
            spec.servers().stream().map(Object::toString).toList(),
            site.limits().transitionTime().toMillis() / 1e3,
            site.limits().messageBytes());
    Reply reply;
    try {
      reply = callHere(open);
      while (reply instanceof Reply.Working) {
        reply = callHere(new Request.Await());
      }
    } catch (FarmException.WorkerDied e) {
      throw didNotStart();
    }
    if (reply instanceof Reply.Failed failed) {
      throw FarmException.of(failed.failure());
    }
    opening = sequence();
  }

  private FarmException didNotStart() {
    return new FarmException.ServerLost(
        "Server %s cannot start a worker (%s)."
            .formatted(spec.server(), worker.firstLogLines().orElse("it ended without a word")));
  }

  private long sequence() {
    calling.lock();
    try {
      return sequence;
    } finally {
      calling.unlock();
    }
  }

  /** Makes the next call, for a caller on this server, which needs no numbers and no retries. */
  public Reply callHere(Request request) {
    byte[] frame = FrameCodec.encode(request);
    long next = sequence() + 1;
    Mailbox.Letter<Reply> reply;
    do {
      reply = exchange(next, frame);
    } while (reply == null);
    return reply.frame();
  }

  /** Makes a peer's call, or repeats its last; null if the reply is not in yet. */
  public Mailbox.@Nullable Letter<Reply> call(long number, byte[] frame) {
    return exchange(opening + number, frame);
  }

  /** Every call takes one reply, so call n gets the worker's reply n. */
  private Mailbox.@Nullable Letter<Reply> exchange(long number, byte[] frame) {
    if (!enter(calling)) {
      return null;
    }
    try {
      if (number == sequence + 1) {
        requireFits(frame);
        sequence = number;
        if (!Arrays.equals(frame, AWAIT)) {
          quietSince = System.nanoTime();
          owesReply = true;
          reusable = false;
          worker.write(this, List.of(frame));
          eagerness.await(() -> replies.hasMoreThan(number - 1));
        }
      } else if (number != sequence) {
        throw outOfTurn("Call", number, sequence);
      }
      List<Mailbox.Letter<Reply>> waiting = replies.after(number - 1, site.limits().heartbeat());
      return waiting.isEmpty() ? null : waiting.get(0);
    } finally {
      calling.unlock();
    }
  }

  public List<Mailbox.Letter<PushFrame.Report>> poll(long taken, Duration wait) {
    Duration beat = site.limits().heartbeat();
    return reports.after(taken, wait.compareTo(beat) < 0 ? wait : beat);
  }

  /** Passes a peer's batch to the worker, once; false if the worker is still taking in another. */
  public boolean deliver(int sender, long number, List<byte[]> messages, byte @Nullable [] note) {
    if (sender < 0 || sender >= delivered.length) {
      throw new FarmException.Refused(
          FaultCode.WRONG_USAGE, "The run has no share " + sender + ".");
    }
    if (!enter(delivering)) {
      return false;
    }
    try {
      if (number > delivered[sender] + 1) {
        throw outOfTurn("Batch", number, delivered[sender]);
      }
      if (number > delivered[sender]) {
        List<byte[]> frames = new ArrayList<>(messages.size() + 1);
        messages.forEach(message -> frames.add(incoming(message)));
        if (note != null) {
          frames.add(incoming(note));
        }
        delivered[sender] = number;
        site.linkMetrics().countReceived(spec.servers().get(sender), messages.size());
        if (!finished) {
          worker.write(this, frames);
        }
      }
      return true;
    } finally {
      delivering.unlock();
    }
  }

  private byte[] incoming(byte[] payload) {
    byte[] frame = FrameCodec.encode(new IncomingBundle(new OpaqueBytes(payload)));
    requireFits(frame);
    return frame;
  }

  private void requireFits(byte[] frame) {
    if (frame.length > site.limits().messageBytes()) {
      throw new FarmException.WorkerDied(
          "A message of %d bytes is over the limit of %s on server %s."
              .formatted(
                  frame.length, ByteSizeFormat.of(site.limits().messageBytes()), spec.server()));
    }
  }

  private boolean enter(Lock lock) {
    try {
      return lock.tryLock(site.limits().heartbeat().toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw DaemonThreads.interrupted();
    }
  }

  private FarmException outOfTurn(String what, long number, long last) {
    return new FarmException.ServerLost(
        "%s %d reached server %s out of turn: the last was %d."
            .formatted(what, number, spec.server(), last));
  }

  @Override
  public void onFrame(Frame frame, byte[] encoded) throws DamagedFrameException {
    heldUp = frame instanceof Reply;
    if (frame instanceof Reply reply) {
      note(reply);
      replies.put(reply, encoded);
    } else if (frame instanceof PushFrame.OutgoingBundle outgoing) {
      links.send(outgoing);
    } else if (frame instanceof PushFrame.Report report) {
      doing = report.runningFunction();
      if (report.failure().isPresent()) {
        explained = true;
      }
      reports.put(report, encoded);
    } else {
      throw new DamagedFrameException("A worker does not send " + frame.getClass().getSimpleName());
    }
    quietSince = System.nanoTime();
    heldUp = false;
  }

  private void note(Reply reply) {
    owesReply = reply instanceof Reply.Working;
    doing = reply instanceof Reply.Working working ? working.runningFunction() : "";
    if (reply instanceof Reply.Failed failed && failed.failure().blame() != Failure.Blame.USAGE) {
      explained = true;
    } else if (reply instanceof Reply.Finished end) {
      finished = true;
      reusable = end.reusable();
      links.close();
    }
  }

  @Override
  public void onEnd(String how) {
    fail(died(how));
  }

  private FarmException died(String how) {
    String where = doing.isEmpty() ? "" : " It was last seen running " + doing + ".";
    return new FarmException.WorkerDied(
        "On server " + spec.server() + ", the model " + how + where);
  }

  /** Ends the share's work. Whatever the worker said before can still be fetched. */
  void fail(FarmException reason) {
    if (!stop(reason)) {
      return;
    }
    if (!explained && !finished) {
      LOG.info("Run {}: share {} failed: {}", spec.runId(), spec.index(), reason.getMessage());
      lost.complete(reason);
    }
    worker.kill();
  }

  private boolean stop(FarmException reason) {
    if (!failure.compareAndSet(null, reason)) {
      return false;
    }
    links.close();
    replies.end(reason);
    reports.end(reason);
    return true;
  }

  /** Stops a worker that has written too much or has fallen silent. Called now and then. */
  void inspect() {
    if (failure.get() != null) {
      return;
    }
    if (owesReply && !heldUp && System.nanoTime() - quietSince > LONGEST_SILENCE.toNanos()) {
      fail(died("kept its worker from answering for " + LONGEST_SILENCE.toSeconds() + " s."));
    }
    try {
      requireWithinScratch();
    } catch (FarmException e) {
      fail(e);
    }
  }

  private void requireWithinScratch() {
    long limit = site.limits().scratchBytes();
    try {
      if (worker.scratch().used() > limit) {
        throw died("wrote more than the scratch limit of " + ByteSizeFormat.of(limit) + ".");
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private FarmException unreadable(IOException e) {
    return died("left files that cannot be read (" + e + ").");
  }

  /** What the model wrote. If that is anything, the worker is ended, so that the files stay put. */
  public synchronized OutputFiles harvest() {
    if (closed) {
      // The worker may serve another run by now.
      throw ended();
    }
    if (harvest == null) {
      try {
        if (worker.scratch().isUntouched()) {
          harvest = new OutputFiles(Map.of(), spec.server());
        } else {
          stop(ended());
          worker.kill();
          requireWithinScratch();
          harvest = new OutputFiles(worker.scratch().written(), spec.server());
        }
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
    return harvest;
  }

  private FarmException ended() {
    return new FarmException.ServerLost("The share on server " + spec.server() + " is closed.");
  }

  synchronized void close() {
    if (!closed) {
      closed = true;
      boolean healthy = stop(ended());
      site.pool().release(worker, affinity, healthy && reusable);
    }
  }
}
