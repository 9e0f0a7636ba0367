package devsoa.cli.run;

import devsoa.cli.terminal.Terminal;
import devsoa.client.RemoteRun;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.RunState;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Saves a run to the file of {@code --checkpoint}: at an interval, and when the run has ended. */
final class CheckpointSaver {
  private final RemoteRun run;
  private final Path file;
  private final Terminal terminal;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CompletableFuture<Void> periodicSaves;
  private volatile @Nullable CheckpointInfo latest;
  private String latestWarning = "";

  private CheckpointSaver(RemoteRun run, Path file, Optional<Duration> every, Terminal terminal) {
    this.run = run;
    this.file = file;
    this.terminal = terminal;
    periodicSaves =
        every
            .map(time -> CompletableFuture.runAsync(() -> saveEvery(time), CheckpointSaver::spawn))
            .orElse(CompletableFuture.completedFuture(null));
  }

  /** Starts the periodic saves, if the settings ask for any. Empty without a checkpoint file. */
  static Optional<CheckpointSaver> start(RemoteRun run, RunSettings settings, Terminal terminal) {
    return settings
        .get(Setting.CHECKPOINT_FILE)
        .map(
            file ->
                new CheckpointSaver(run, file, settings.get(Setting.CHECKPOINT_EVERY), terminal));
  }

  private static void spawn(Runnable task) {
    Thread thread = new Thread(task, "devsoa-checkpoints");
    thread.setDaemon(true);
    thread.start();
  }

  private void saveEvery(Duration interval) {
    try {
      while (!stopped.await(interval.toNanos(), TimeUnit.NANOSECONDS)) {
        saveIfUnderWay();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A failure is a warning, since the run goes on and a later save may succeed. */
  private void saveIfUnderWay() {
    try {
      if (isUnderWay()) {
        latest = run.saveCheckpoint(file);
        latestWarning = "";
      }
    } catch (DevsoaException e) {
      if (!e.getMessage().equals(latestWarning) && isUnderWay()) {
        latestWarning = e.getMessage();
        terminal.warn("A checkpoint was not saved, and the run goes on. " + latestWarning);
      }
    }
  }

  /** False also if the server does not answer, which the run's follower reports. */
  private boolean isUnderWay() {
    try {
      RunState state = run.status().state();
      return state == RunState.RUNNING || state == RunState.PAUSED;
    } catch (DevsoaException e) {
      return false;
    }
  }

  /** Ends the periodic saves, and waits for one that has begun. */
  void stop() {
    stopped.countDown();
    periodicSaves.join();
  }

  /** Fetches the checkpoint of the ended run. Call {@link #stop} first. */
  void saveFinal() {
    terminal.progress("Saving the checkpoint...");
    latest = run.saveCheckpoint(file);
  }

  /** The summary's lines about the last save that succeeded. */
  List<String> summary() {
    CheckpointInfo saved = latest;
    return saved == null
        ? List.of("Nothing was saved in " + file + ".")
        : CheckpointText.saved(file, saved);
  }
}
