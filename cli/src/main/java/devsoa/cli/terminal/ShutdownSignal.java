package devsoa.cli.terminal;

import devsoa.client.errors.DevsoaException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets a command end in order on Ctrl-C or SIGTERM: the process waits until it has finished. */
public final class ShutdownSignal {

  private static final long STOP_TIMEOUT_SECONDS = 60;
  private static final long GRACE_SECONDS = 15;

  private final CountDownLatch finished = new CountDownLatch(1);
  private @Nullable Runnable handler;
  private volatile boolean received;
  private volatile boolean normalEnd;

  /** For the command that this thread runs. */
  public static ShutdownSignal install() {
    ShutdownSignal signal = new ShutdownSignal();
    Thread command = Thread.currentThread();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> signal.handleSignal(command), "devsoa-signal"));
    return signal;
  }

  /**
   * Says what makes the command end early, in place of what was said before. It is done at once if
   * the signal has come already. Until this is first called, a signal just ends the process.
   */
  public synchronized void onSignal(Runnable action) {
    handler = action;
    if (received) {
      action.run();
    }
  }

  /** As {@link #onSignal}, where a signal is the usual way to end, and gives status 0. */
  public void onSignalExitNormally(Runnable action) {
    normalEnd = true;
    onSignal(action);
  }

  /** A signal interrupts the calling thread, unless one has come already. */
  public synchronized void interruptThisThread() {
    if (!received) {
      handler = Thread.currentThread()::interrupt;
    }
  }

  /**
   * Makes a signal wait for the next {@link #onSignal}, so that none comes between starting a run
   * and knowing its id. Throws if one has come already.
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

  /** The command has ended, and the process may. */
  public void commandFinished() {
    finished.countDown();
  }

  /** Interrupts the command, and tells whether it has anything to wind up. */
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
        // Not by way of the terminal, which the command holds while its output is blocked.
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
