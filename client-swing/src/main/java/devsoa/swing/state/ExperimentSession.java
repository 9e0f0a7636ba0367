package devsoa.swing.state;

import devsoa.client.RemoteExperiment;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.FailureInfo;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.tasks.BackgroundExecutor;
import devsoa.swing.tasks.LatestTask;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The experiment that the window follows. Its rows stay on the server until they are exported. */
public final class ExperimentSession {
  private final BackgroundExecutor background;
  private final LatestTask followTask;
  private @Nullable RemoteExperiment remote;
  private @Nullable ExperimentStatus status;
  private String problem = "";

  ExperimentSession(BackgroundExecutor background) {
    this.background = background;
    this.followTask = new LatestTask(background);
  }

  /** Calls {@code startOrFind} in the background, and follows the experiment that it returns. */
  void open(Supplier<RemoteExperiment> startOrFind) {
    close();
    followTask.start(startOrFind, this::follow, this::fail);
  }

  private void follow(RemoteExperiment experiment) {
    remote = experiment;
    followTask.startWithUpdates(
        uiThread -> {
          AtomicBoolean failureReported = new AtomicBoolean();
          return experiment.follow(
              row -> {
                if (!row.error().isEmpty() && !failureReported.getAndSet(true)) {
                  uiThread.execute(() -> problem = "Run " + row.run() + " failed. " + row.error());
                }
              },
              latest -> uiThread.execute(() -> status = latest));
        },
        last -> status = last,
        this::fail);
  }

  private void fail(FailureInfo failure) {
    problem = failure.message();
  }

  /** Shows why an experiment cannot be started. */
  public void showProblem(String message) {
    problem = message;
    background.notifyChanged();
  }

  /** Asks the server to cancel. The final status arrives through {@link #followTask}. */
  public void cancel() {
    if (remote != null) {
      background.run(remote::cancel, this::fail);
    }
  }

  /** Stops following the experiment, which continues on the server. */
  void close() {
    followTask.cancel();
    remote = null;
    status = null;
    problem = "";
  }

  /** Describes an experiment's progress in one line. */
  public static String summary(ExperimentStatus status) {
    String text = DisplayFormat.countOf(status.done(), status.total(), "run");
    text += status.failed() > 0 ? ", " + DisplayFormat.count(status.failed()) + " failed" : "";
    Duration left = status.timeLeft();
    if (status.state().hasEnded() || left == null) {
      return text + "  ·  " + status.state();
    }
    long seconds = left.toSeconds() + 1;
    String time = seconds < 120 ? seconds + " s" : left.toMinutes() + " min";
    return text + "  ·  about " + time + " left";
  }

  public boolean isBusy() {
    return followTask.isBusy();
  }

  public @Nullable RemoteExperiment remote() {
    return remote;
  }

  public @Nullable ExperimentStatus status() {
    return status;
  }

  /** Why the experiment failed, or else why its first failed trial did; empty if nothing failed. */
  public String problem() {
    FailureInfo failure = status == null ? null : status.failure();
    return failure == null ? problem : failure.message();
  }
}
