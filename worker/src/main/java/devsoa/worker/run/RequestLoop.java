package devsoa.worker.run;

import devsoa.protocol.Credit;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.ModelThreadFactory;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.run.partition.WorkerPartition;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads the frames from the worker's server and passes them to the one open run. */
public final class RequestLoop {
  private final InputStream in;
  private final FrameWriter writer;
  private final CurrentStepFile stepFile;
  private final Runnable halt;
  private final PrintStream workerLog = System.err;
  private final ThreadLimitCheck threadLimit = new ThreadLimitCheck();
  private boolean threadLimitReported;
  private volatile @Nullable WorkerRun run;

  /** {@code halt} ends the process; it is called when the server is gone. */
  public RequestLoop(InputStream in, FrameWriter writer, CurrentStepFile stepFile, Runnable halt) {
    this.stepFile = stepFile;
    this.in = in;
    this.halt = halt;
    this.writer = writer;
  }

  public void start() {
    Thread watchdog = new Thread(this::runWatchdog, "devsoa-watchdog");
    watchdog.setDaemon(true);
    watchdog.start();
    ModelThreadFactory.create(this::serve).start();
  }

  /**
   * For a shutdown hook. If the model called {@code System.exit}, reports that and keeps the
   * process alive for up to 5 seconds, so that the server can read the report. After a signal, it
   * keeps the process alive until the run has closed: a job scheduler or a service manager sends
   * SIGTERM to the server and its workers together, and the server decides how the run ends.
   */
  public void reportExit() {
    WorkerRun open = run;
    if (open != null && open.reportExit()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
    } else {
      while (open != null && open.equals(run)) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      }
    }
  }

  /** Reads and dispatches frames until the input ends, and then halts. */
  void serve() {
    try {
      WorkerWarmup.runWhileIdle(in);
      byte[] bytes;
      while ((bytes = FrameCodec.read(in, Integer.MAX_VALUE - 8)) != null) {
        dispatch(FrameCodec.decodeFrame(Frame.class, bytes));
      }
    } catch (Throwable thrown) {
      workerLog.println("The worker cannot go on: " + thrown);
    } finally {
      halt.run();
    }
  }

  private void dispatch(Frame frame) throws DamagedFrameException {
    WorkerRun open = run;
    if (frame instanceof PushFrame.Bundle || frame instanceof Credit) {
      if (open != null) {
        open.receive(frame);
      }
      return;
    }
    if (!(frame instanceof Request request)) {
      throw new DamagedFrameException("A worker was sent a " + frame.getClass().getSimpleName());
    }
    if (open != null && request instanceof Request.Finish) {
      enforceThreadLimit(open);
    }
    writer.expectReply();
    if (open != null) {
      open.handle(request);
      if (request instanceof Request.Finish) {
        run = null;
      }
    } else if (request instanceof Request.Open opening) {
      run = new WorkerRun(opening, writer, stepFile, halt);
      writer.reply(Reply.Done::new);
    } else {
      writer.reply(
          () -> new Reply.Failed(WorkerPartition.unexpected(request).failure(), List.of()));
    }
  }

  /** Fails the run once. A worker whose run has failed gets no other run. */
  private synchronized void enforceThreadLimit(WorkerRun open) {
    if (!threadLimitReported && threadLimit.isExceeded()) {
      threadLimitReported = true;
      open.failWith(
          new FailureException(Failure.Blame.MODEL, "The model " + threadLimit.description()));
    }
  }

  private void runWatchdog() {
    while (true) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TransitionWatchdog.TICK_MILLIS));
      try {
        tick();
      } catch (OutOfMemoryError heapIsFull) {
        // The model's thread is about to get the same error, and will name the component.
      }
    }
  }

  /** One tick of the watchdog. */
  void tick() {
    WorkerRun open = run;
    if (open != null) {
      try {
        enforceThreadLimit(open);
        open.tick();
      } catch (RuntimeException | LinkageError thrown) {
        open.failWith(thrown);
      }
    }
  }
}
