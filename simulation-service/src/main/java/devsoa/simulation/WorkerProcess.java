package devsoa.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.worker.protocol.DamagedFrame;
import devsoa.worker.protocol.Frame;
import devsoa.worker.protocol.Frames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A worker's process, its pipe and its scratch folder. It serves one {@link Tenant} at a time. */
final class WorkerProcess {
  private static final int LOG_HEAD = 16 << 10;
  private static final int KILLED = 128 + 9;

  /** Who has the worker now. Called on the thread that reads the pipe, which blocking holds up. */
  interface Tenant {
    void onFrame(Frame frame, byte[] encoded) throws DamagedFrame;

    /** The worker is gone; {@code how} completes the sentence "The model ...". */
    void onEnd(String how);
  }

  private final Process process;
  private final Scratch scratch;
  private final WorkerLimits limits;
  private final boolean sandboxed;
  private final Object writing = new Object();
  private volatile @Nullable Tenant tenant;
  private volatile boolean ended;

  WorkerProcess(Process process, Scratch scratch, WorkerLimits limits, boolean sandboxed) {
    this.process = process;
    this.scratch = scratch;
    this.limits = limits;
    this.sandboxed = sandboxed;
  }

  Scratch scratch() {
    return scratch;
  }

  boolean isAlive() {
    return !ended && process.isAlive();
  }

  /** Returns false if the worker has ended already, in which case the tenant may not be told. */
  boolean admit(Tenant next) {
    tenant = next;
    return isAlive();
  }

  void vacate() {
    tenant = null;
  }

  /** Sends frames, unless the worker has gone to another tenant. Blocks while the pipe is full. */
  void write(Tenant from, List<byte[]> frames) {
    synchronized (writing) {
      if (!from.equals(tenant)) {
        return;
      }
      try {
        OutputStream pipe = process.getOutputStream();
        for (byte[] frame : frames) {
          Frames.write(pipe, frame);
        }
        pipe.flush();
      } catch (IOException brokenPipe) {
        // The reader sees the end too, after the worker's last words, and says what happened.
        if (!exitsWithin(2)) {
          kill();
        }
      }
    }
  }

  /** Reads the pipe until the worker ends. */
  void read() {
    String how = "broke the pipe to its worker.";
    try (InputStream pipe = process.getInputStream()) {
      byte[] encoded;
      while ((encoded = Frames.read(pipe, limits.messageBytes())) != null) {
        pass(encoded);
      }
      how = explainExit();
    } catch (DamagedFrame e) {
      how =
          "sent a message over the limit of %s, or wrote to its worker's pipe (%s)."
              .formatted(Sizes.of(limits.messageBytes()), e.getMessage());
    } catch (IOException cutShort) {
      how = explainExit();
    } finally {
      ended = true;
      kill();
      Tenant last = tenant;
      if (last != null) {
        last.onEnd(how);
      }
    }
  }

  private void pass(byte[] encoded) throws DamagedFrame {
    Tenant current = tenant;
    if (current == null) {
      throw new DamagedFrame("A frame came between runs");
    }
    current.onFrame(Frames.decode(Frame.class, encoded), encoded);
  }

  private String explainExit() {
    if (!exitsWithin(5)) {
      return "closed its worker's pipe.";
    }
    if (log().contains("OutOfMemoryError")) {
      return "ran out of memory: a worker's heap is limited to %s."
          .formatted(Sizes.of(limits.heapBytes()));
    }
    if (process.exitValue() == KILLED) {
      return "had its worker killed from outside, perhaps because the machine ran out of memory.";
    }
    return "ended its worker with status %d, as System.exit or a crash in native code does."
        .formatted(process.exitValue());
  }

  /** The first thing that the JVM or the sandbox complained of. */
  Optional<String> complaint() {
    return log().lines().filter(line -> !line.isBlank()).limit(2).reduce((a, b) -> a + " " + b);
  }

  private String log() {
    try (InputStream log = Files.newInputStream(scratch.log())) {
      return new String(log.readNBytes(LOG_HEAD), UTF_8);
    } catch (IOException e) {
      return "Its log cannot be read: " + e.getMessage();
    }
  }

  /** Lets the worker end by itself, and returns whether it did so cleanly. */
  boolean dismiss() throws IOException {
    if (!process.isAlive()) {
      return false;
    }
    process.getOutputStream().close();
    return exitsWithin(60) && process.exitValue() == 0;
  }

  /** Kills the worker and whatever it started, and returns once it is gone. */
  void kill() {
    if (!process.isAlive()) {
      return;
    }
    List<ProcessHandle> descendants = process.descendants().toList();
    descendants.forEach(ProcessHandle::destroyForcibly);
    // Left alone, bubblewrap exits when the last process in the sandbox has, which is what we need
    // to know. The handle is used because Process.destroy would discard what is still in the pipe.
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
