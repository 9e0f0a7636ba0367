package devsoa.api;

import GenCol.entity;
import devsoa.engine.ExternalInput;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The part of an activity that both dialects share: a thread with a way back to its model. */
public abstract class ThreadActivity extends Thread {
  /** The input port on which a model gets the results of its activities. */
  public static final String RESULT_PORT = "outputFromActivity";

  private volatile @Nullable ExternalInput door;
  private volatile boolean cancelled;
  private double wallSecondsPerUnit = 1;

  protected ThreadActivity(String name) {
    super(name);
    setDaemon(true);
  }

  /** The expected duration, in model time. */
  public abstract double getProcessingTime();

  /** The result. In logical time it is asked for when the simulated duration is over. */
  public abstract @Nullable entity computeResult();

  /** Gives the model a value on {@link #RESULT_PORT}. It may be called many times. */
  public void returnTheResult(@Nullable entity result) {
    ExternalInput open = door;
    if (open != null && result != null) {
      open.deliver(RESULT_PORT, result);
    }
  }

  /** Interrupts the thread. No result arrives afterwards. */
  public void kill() {
    cancelled = true;
    closeDoor();
    interrupt();
  }

  /**
   * Models override {@link #kill} with just this call, which must also end a simulated activity.
   */
  @Override
  public void interrupt() {
    if (door == null) {
      cancelled = true;
    }
    super.interrupt();
  }

  /** Sleeps for a span of model time, at the run's time scale. */
  protected final void sleepModelTime(double span) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep((long) (span * wallSecondsPerUnit * 1e9));
  }

  final boolean wasCancelled() {
    return cancelled;
  }

  /** Forgets a kill from before this start. */
  final void revive() {
    cancelled = false;
  }

  /** Starts the thread. The door holds the run open for as long as the thread lives. */
  final void launch(ExternalInput opened, double timeScale) {
    door = opened;
    wallSecondsPerUnit = timeScale;
    setUncaughtExceptionHandler(
        (thread, thrown) -> {
          if (!cancelled) {
            opened.fail(thrown);
          }
        });
    start();
    Thread watcher = new Thread(this::closeDoorAtEnd, getName() + "-watcher");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Ends it on behalf of the run, whatever a subclass has made of {@link #kill}. */
  final void abandon() {
    cancelled = true;
    closeDoor();
    kill();
  }

  private void closeDoorAtEnd() {
    try {
      join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    closeDoor();
  }

  private void closeDoor() {
    ExternalInput open = door;
    if (open != null) {
      open.close();
    }
  }
}
