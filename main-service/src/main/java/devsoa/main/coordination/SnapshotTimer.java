package devsoa.main.coordination;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Asks a run's thread for a snapshot whenever its {@link SnapshotSchedule} allows one. */
final class SnapshotTimer {
  private final ControlRequests controls;
  private final Runnable takeSnapshot;
  private CompletableFuture<Boolean> timeout = new CompletableFuture<>();

  /** All methods are called on the run's thread, and so is {@code takeSnapshot}. */
  SnapshotTimer(ControlRequests controls, Runnable takeSnapshot) {
    this.controls = controls;
    this.takeSnapshot = takeSnapshot;
  }

  void start(SnapshotSchedule schedule) {
    scheduleNext(schedule, System.nanoTime());
  }

  void close() {
    timeout.cancel(false);
  }

  private void scheduleNext(SnapshotSchedule schedule, long startNanos) {
    long millis = Math.round(1000 * schedule.delay(secondsSince(startNanos)));
    timeout =
        new CompletableFuture<Boolean>().completeOnTimeout(true, millis, TimeUnit.MILLISECONDS);
    CompletableFuture<?> unused =
        timeout.thenCompose(due -> controls.enqueue(() -> take(schedule, startNanos)));
  }

  private boolean take(SnapshotSchedule schedule, long startNanos) {
    long began = System.nanoTime();
    takeSnapshot.run();
    schedule.recordCost(secondsSince(began));
    scheduleNext(schedule, startNanos);
    return true;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
