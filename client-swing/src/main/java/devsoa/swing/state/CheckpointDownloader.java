package devsoa.swing.state;

import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.RunState;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.tasks.BackgroundExecutor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** Saves runs to checkpoint files: on request, at an interval, and when a run has ended. */
public final class CheckpointDownloader {
  private final BackgroundExecutor background;
  private final Consumer<Notice> banner;

  /** Held during a download, so that an earlier state cannot replace a later one in a file. */
  private final Object downloadLock = new Object();

  private int pendingCount;

  CheckpointDownloader(BackgroundExecutor background, Consumer<Notice> banner) {
    this.background = background;
    this.banner = banner;
  }

  public boolean isSaving() {
    return pendingCount > 0;
  }

  /** Saves a live run after its current step, or fetches what an ended run has saved. */
  public void save(RunSession run, Path file) {
    banner.accept(Notice.note("Saving " + file.getFileName() + "…"));
    download(run, file, banner);
  }

  /** Makes the saves that a run's settings ask for, as long as the window follows the run. */
  void follow(RunSession run, RunSettings settings) {
    Path file = settings.get(Setting.CHECKPOINT_FILE).orElse(null);
    if (file == null) {
      return;
    }
    settings.get(Setting.CHECKPOINT_EVERY).ifPresent(interval -> saveEvery(interval, run, file));
    run.onEnd(
        () -> {
          if (run.status().canBeResumed()) {
            download(run, file, outcome -> banner.accept(withFailureOf(run, outcome)));
          }
        });
  }

  private void saveEvery(Duration interval, RunSession run, Path file) {
    background.schedule(
        interval,
        () -> {
          if (run.isFollowed() && run.isLive()) {
            if (!isSaving() && run.canSaveCheckpoint()) {
              download(run, file, outcome -> showWhileLive(run, outcome));
            }
            saveEvery(interval, run, file);
          }
        });
  }

  private void showWhileLive(RunSession run, Notice outcome) {
    if (run.isLive()) {
      banner.accept(outcome);
    }
  }

  /** A notice hides the run's failure in the banner, so it repeats the failure's first line. */
  private static Notice withFailureOf(RunSession run, Notice outcome) {
    return run.status().state() == RunState.FAILED
        ? Notice.error(run.problem().lines().findFirst().orElse("") + " " + outcome.text())
        : outcome;
  }

  private void download(RunSession run, Path file, Consumer<Notice> onOutcome) {
    Consumer<Notice> finish =
        outcome -> {
          pendingCount--;
          onOutcome.accept(outcome);
        };
    pendingCount++;
    background.call(
        () -> {
          synchronized (downloadLock) {
            return run.remote().saveCheckpoint(file);
          }
        },
        saved -> finish.accept(describe(file, saved)),
        failure -> finish.accept(Notice.error("No checkpoint was saved. " + failure.message())));
  }

  private static Notice describe(Path file, CheckpointInfo saved) {
    String text =
        "Saved %s %s.".formatted(file, DisplayFormat.position(saved.time(), saved.iterations()));
    return saved.whyNoSnapshot().isEmpty()
        ? Notice.note(text)
        : Notice.warning(
            "%s Resuming repeats the run from %s, since %s."
                .formatted(
                    text,
                    saved.snapshot() ? "an earlier snapshot" : "its start",
                    saved.whyNoSnapshot()));
  }
}
