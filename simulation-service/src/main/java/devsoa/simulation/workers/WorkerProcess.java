package devsoa.simulation.workers;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.protocol.Frame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.ByteSizeFormat;
import devsoa.simulation.WorkerLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A worker's process, its pipe and its scratch folder. It serves one {@link Listener} at a time.
 */
public final class WorkerProcess {
  private static final int LOG_HEAD = 16 << 10;
  private static final int KILLED = 128 + 9;

  /** Takes the worker's frames, on the thread that reads the pipe. Blocking stalls the worker. */
  public interface Listener {
    void onFrame(Frame frame, byte[] encoded) throws DamagedFrameException;

    /** The worker is gone; {@code how} completes the sentence "The model ...". */
    void onEnd(String how);
  }

  private final Process process;
  private final ScratchFolder scratch;
  private final WorkerLimits limits;
  private final boolean sandboxed;

  /** Fair, so that a request waits for one frame of each writer of data at most. */
  private final Lock writing = new ReentrantLock(true);

  private volatile @Nullable Listener listener;
  private volatile boolean ended;

  WorkerProcess(Process process, ScratchFolder scratch, WorkerLimits limits, boolean sandboxed) {
    this.process = process;
    this.scratch = scratch;
    this.limits = limits;
    this.sandboxed = sandboxed;
  }

  public ScratchFolder scratch() {
    return scratch;
  }

  public int threadLimit() {
    return limits.threadLimit(sandboxed);
  }

  /** The threads of the worker's descendants count too. */
  public boolean exceedsThreadLimit(ProcessTreeSnapshot processes) {
    return threadLimit() < Integer.MAX_VALUE
        && processes.countThreads(process.toHandle()) > threadLimit();
  }

  boolean isAlive() {
    return !ended && process.isAlive();
  }

  /** Returns false if the worker has ended already, in which case the listener may not be told. */
  public boolean attach(Listener next) {
    listener = next;
    return isAlive();
  }

  void detach() {
    listener = null;
  }

  /** Sends a frame, unless {@code from} is no longer attached. Blocks while the pipe is full. */
  public void write(Listener from, byte[] frame) {
    writing.lock();
    try {
      if (from.equals(listener)) {
        FrameCodec.write(process.getOutputStream(), frame);
        process.getOutputStream().flush();
      }
    } catch (IOException brokenPipe) {
      // The reading thread reports the cause, after it has passed on the worker's last frames.
      if (!exitsWithin(2)) {
        kill();
      }
    } finally {
      writing.unlock();
    }
  }

  /** Reads the pipe until the worker ends. */
  void read() {
    String how = "broke the pipe to its worker.";
    try (InputStream pipe = process.getInputStream()) {
      byte[] encoded;
      while ((encoded = FrameCodec.read(pipe, limits.messageBytes())) != null) {
        pass(encoded);
      }
      how = explainExit();
    } catch (DamagedFrameException e) {
      how =
          "sent a message over the limit of %s, or wrote to its worker's pipe (%s)."
              .formatted(ByteSizeFormat.of(limits.messageBytes()), e.getMessage());
    } catch (IOException cutShort) {
      how = explainExit();
    } finally {
      ended = true;
      kill();
      Listener last = listener;
      if (last != null) {
        last.onEnd(how);
      }
    }
  }

  private void pass(byte[] encoded) throws DamagedFrameException {
    Listener current = listener;
    if (current == null) {
      throw new DamagedFrameException("A frame came between runs");
    }
    current.onFrame(FrameCodec.decode(Frame.class, encoded), encoded);
  }

  private String explainExit() {
    if (!exitsWithin(5)) {
      return "closed its worker's pipe.";
    }
    if (log().contains("OutOfMemoryError")) {
      return "ran out of memory: a worker's heap is limited to %s."
          .formatted(ByteSizeFormat.of(limits.heapBytes()));
    }
    if (process.exitValue() == KILLED) {
      return "had its worker killed from outside, perhaps because the machine ran out of memory.";
    }
    return "ended its worker with status %d, as System.exit or a crash in native code does."
        .formatted(process.exitValue());
  }

  /** The first error message of the worker's JVM or sandbox. */
  public Optional<String> firstLogLines() {
    return log().lines().filter(line -> !line.isBlank()).limit(2).reduce((a, b) -> a + " " + b);
  }

  private String log() {
    try (InputStream log = Files.newInputStream(scratch.log())) {
      return new String(log.readNBytes(LOG_HEAD), UTF_8);
    } catch (IOException e) {
      return "Its log cannot be read: " + e.getMessage();
    }
  }

  /** Closes the worker's input, and returns whether the worker then exits with status 0. */
  boolean exitCleanly() throws IOException {
    if (!process.isAlive()) {
      return false;
    }
    process.getOutputStream().close();
    return exitsWithin(60) && process.exitValue() == 0;
  }

  /** Kills the worker and whatever it started, and returns once it is gone. */
  public void kill() {
    if (!process.isAlive()) {
      return;
    }
    List<ProcessHandle> descendants = process.descendants().toList();
    descendants.forEach(ProcessHandle::destroyForcibly);
    // Bubblewrap exits by itself once the sandbox is empty, which proves that all processes are
    // gone.
    // The handle is used because Process.destroy would discard what is still in the pipe.
    if (!sandboxed || descendants.isEmpty() || !exitsWithin(10)) {
      process.toHandle().destroyForcibly();
      exitsWithin(10);
    }
  }

  private boolean exitsWithin(int seconds) {
    boolean interrupted = Thread.interrupted();
    try {
      return process.waitFor(seconds, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
      return !process.isAlive();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
