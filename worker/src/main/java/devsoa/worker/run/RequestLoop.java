package devsoa.worker.run;

import devsoa.engine.message.Tag;
import devsoa.protocol.Frame;
import devsoa.protocol.IncomingBundle;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.ModelThreadFactory;
import devsoa.worker.run.partition.TransitionWatchdog;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads a worker's frames and hands them to the run that is open, one run after another. */
public final class RequestLoop {
  private final InputStream in;
  private final FrameWriter outlet;
  private final Runnable halt;
  private final PrintStream ownErrors = System.err;
  private volatile @Nullable WorkerRun run;

  /** {@code halt} ends the process; it is called when the server is gone. */
  public RequestLoop(InputStream in, OutputStream out, Runnable halt) {
    this.in = in;
    this.halt = halt;
    outlet = new FrameWriter(out, halt);
  }

  public void start() {
    Thread ticker = new Thread(this::tick, "devsoa-watchdog");
    ticker.setDaemon(true);
    ticker.start();
    ModelThreadFactory.create(this::serve).start();
  }

  /**
   * For a shutdown hook. If the model called exit, says so, and keeps the process there until the
   * server has read that and lets go.
   */
  public void reportExit() {
    WorkerRun open = run;
    if (open != null && open.reportExit()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
    }
  }

  private void serve() {
    try {
      limberUp();
      for (byte[] bytes = read(); bytes != null; bytes = read()) {
        dispatch(FrameCodec.decodeFrame(Frame.class, bytes));
      }
    } catch (Throwable thrown) {
      ownErrors.println("The worker cannot go on: " + thrown);
    } finally {
      halt.run();
    }
  }

  /** A worker mostly starts before it is needed, so it does now what would slow its first run. */
  private static void limberUp() throws DamagedFrameException {
    List<Frame> usual =
        List.of(
            new Request.Open(List.of(""), 0, List.of(""), 0, 0),
            new Request.Build("", List.of(), new RunOptions.Builder().build()),
            new Reply.Built(
                "",
                List.of(),
                List.of(),
                List.of(),
                0,
                new SideEffectSummary(false, List.of()),
                List.of()),
            new Request.Advance(Optional.empty(), List.of(), 0, Tag.NEVER, 0),
            new Reply.Stepped(Tag.START, Tag.NEVER, 0, List.of(), List.of(), List.of(), List.of()));
    for (Frame frame : usual) {
      FrameCodec.decodeFrame(Frame.class, FrameCodec.encode(frame));
    }
    new ModelLoader(List.of()).close();
  }

  private byte @Nullable [] read() throws IOException {
    return FrameCodec.read(in, Integer.MAX_VALUE - 8);
  }

  private void dispatch(Frame frame) throws DamagedFrameException {
    WorkerRun open = run;
    if (frame instanceof IncomingBundle incoming) {
      if (open != null) {
        open.take(incoming);
      }
      return;
    }
    if (!(frame instanceof Request request)) {
      throw new DamagedFrameException("A worker was sent a " + frame.getClass().getSimpleName());
    }
    outlet.expectAnswer();
    if (open != null) {
      open.handle(request);
      if (request instanceof Request.Finish) {
        run = null;
      }
    } else if (request instanceof Request.Open opening) {
      run = new WorkerRun(opening, outlet);
      outlet.answer(Reply.Done::new);
    } else {
      outlet.answer(() -> new Reply.Failed(WorkerRun.unexpected(request).failure(), List.of()));
    }
  }

  private void tick() {
    while (true) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TransitionWatchdog.TICK_MILLIS));
      WorkerRun open = run;
      try {
        if (open != null) {
          open.tick();
        }
      } catch (OutOfMemoryError heapIsFull) {
        // The model's own thread is about to meet the same, and will name the component.
      }
    }
  }
}
