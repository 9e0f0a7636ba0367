package devsoa.cli.shell;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets a command end in order on Ctrl-C or SIGTERM: the process waits until it has finished. */
public final class Interruption {

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final CountDownLatch finished = new CountDownLatch(1);
  private @Nullable Runnable response;
  private volatile boolean happened;
  private volatile boolean normalEnd;

  public static Interruption bySignals() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::signalled, "devsoa-signal"));
    return interruption;
  }

  /**
   * Says what makes the command end early, in place of what was said before. It is done at once if
   * the signal has come already. Until this is first called, a signal just ends the process.
   */
  public synchronized void respondWith(Runnable action) {
    response = action;
    if (happened) {
      action.run();
    }
  }

  /** As {@link #respondWith}, where a signal is the usual way to end, and gives status 0. */
  public void stopWith(Runnable action) {
    normalEnd = true;
    respondWith(action);
  }

  public boolean happened() {
    return happened;
  }

  /** The command has ended, and the process may. */
  public void finish() {
    finished.countDown();
  }

  /** Interrupts the command, and tells whether it has anything to wind up. */
  public synchronized boolean trigger() {
    happened = true;
    if (response != null) {
      response.run();
    }
    return response != null;
  }

  private void signalled() {
    try {
      if (finished.getCount() > 0
          && trigger()
          && finished.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          && normalEnd) {
        Runtime.getRuntime().halt(ExitStatus.FINISHED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
