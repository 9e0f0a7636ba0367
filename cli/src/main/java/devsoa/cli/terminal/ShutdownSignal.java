package devsoa.cli.terminal;

import devsoa.common.DevsoaException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Handles Ctrl-C and SIGTERM: runs the current handler, and holds the JVM until the command ends.
 */
public final class ShutdownSignal {

  private static final long STOP_TIMEOUT_SECONDS = 60;
  private static final long GRACE_SECONDS = 15;

  private final CountDownLatch finished = new CountDownLatch(1);
  private @Nullable Runnable handler;
  private volatile boolean received;
  private volatile boolean normalEnd;

  /** Registers the shutdown hook for the command that the calling thread runs. */
  public static ShutdownSignal install() {
    ShutdownSignal signal = new ShutdownSignal();
    Thread command = Thread.currentThread();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> signal.handleSignal(command), "devsoa-signal"));
    return signal;
  }

  /**
   * Replaces the handler that stops the command. The handler runs at once if a signal has already
   * arrived. While there is no handler, a signal just ends the process.
   */
  public synchronized void onSignal(Runnable action) {
    handler = action;
    if (received) {
      action.run();
    }
  }

  /** Like {@link #onSignal}, for a command that normally ends by a signal, with exit status 0. */
  public void onSignalExitNormally(Runnable action) {
    normalEnd = true;
    onSignal(action);
  }

  /** Makes a signal interrupt the calling thread, unless a signal has already arrived. */
  public synchronized void interruptThisThread() {
    if (!received) {
      handler = Thread.currentThread()::interrupt;
    }
  }

  /**
   * Defers signals until the next {@link #onSignal}, so that none is handled between starting a run
   * and learning its id. Throws if a signal has already arrived.
   */
  public synchronized void defer() {
    if (received) {
      throw DevsoaException.usage("The command was interrupted.");
    }
    handler = () -> {};
  }

  public boolean received() {
    return received;
  }

  /** Lets the shutdown hook return, and so the process exit. */
  public void commandFinished() {
    finished.countDown();
  }

  /** Records the signal and runs the handler. Returns whether there is a handler. */
  private synchronized boolean runHandler() {
    received = true;
    if (handler != null) {
      handler.run();
    }
    return handler != null;
  }

  private void handleSignal(Thread command) {
    if (finished.getCount() == 0 || !runHandler()) {
      return;
    }
    try {
      if (!finished.await(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        // Bypasses Terminal, whose lock the command holds while its output is blocked.
        System.err.println(
            "warning: Stopping has taken "
                + STOP_TIMEOUT_SECONDS
                + " s and is cut short, so files may lack their end.");
        command.interrupt();
        if (!finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
          Runtime.getRuntime().halt(ExitStatus.CANCELLED);
        }
      } else if (normalEnd) {
        Runtime.getRuntime().halt(ExitStatus.FINISHED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
