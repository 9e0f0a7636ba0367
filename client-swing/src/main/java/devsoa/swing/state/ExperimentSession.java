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
  private final LatestTask startTask;
  private final LatestTask followTask;
  private @Nullable RemoteExperiment remote;
  private @Nullable ExperimentStatus status;
  private String problem = "";

  ExperimentSession(BackgroundExecutor background) {
    this.background = background;
    this.startTask = new LatestTask(background);
    this.followTask = new LatestTask(background);
  }

  /** Follows the experiment that a worker thread starts or finds. */
  void open(Supplier<RemoteExperiment> find) {
    close();
    startTask.start(find, this::follow, this::fail);
  }

  private void follow(RemoteExperiment experiment) {
    remote = experiment;
    followTask.startWithUpdates(
        home -> {
          AtomicBoolean told = new AtomicBoolean();
          return experiment.follow(
              row -> {
                if (!row.error().isEmpty() && !told.getAndSet(true)) {
                  home.execute(() -> problem = "Run " + row.run() + " failed. " + row.error());
                }
              },
              now -> home.execute(() -> status = now));
        },
        last -> status = last,
        this::fail);
  }

  private void fail(FailureInfo failure) {
    problem = failure.message();
  }

  /** Shows why an experiment cannot be started. */
  public void showProblem(String sentence) {
    problem = sentence;
    background.notifyChanged();
  }

  /** Its end is heard by following it. */
  public void cancel() {
    if (remote != null) {
      background.run(remote::cancel, this::fail);
    }
  }

  /** Stops following. The experiment goes on. */
  void close() {
    startTask.cancel();
    followTask.cancel();
    remote = null;
    status = null;
    problem = "";
  }

  /** How far an experiment has come, in a few words. */
  public static String summary(ExperimentStatus status) {
    String text =
        DisplayFormat.count(status.done()) + " of " + DisplayFormat.count(status.total(), "run");
    text += status.failed() > 0 ? ", " + DisplayFormat.count(status.failed()) + " failed" : "";
    Duration left = status.timeLeft();
    if (status.state().hasEnded() || left == null) {
      return text + "  ·  " + status.state();
    }
    long seconds = left.toSeconds() + 1;
    return text
        + "  ·  about "
        + (seconds < 120 ? seconds + " s" : left.toMinutes() + " min")
        + " left";
  }

  public boolean isBusy() {
    return startTask.isBusy() || followTask.isBusy();
  }

  public @Nullable RemoteExperiment remote() {
    return remote;
  }

  public @Nullable ExperimentStatus status() {
    return status;
  }

  /** Why it failed, or why its first failed run did; empty if none did. */
  public String problem() {
    FailureInfo failure = status == null ? null : status.failure();
    return failure == null ? problem : failure.message();
  }
}
