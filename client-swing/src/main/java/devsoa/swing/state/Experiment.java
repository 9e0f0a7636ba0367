package devsoa.swing.state;

import devsoa.client.RemoteExperiment;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.Failure;
import devsoa.swing.record.Figures;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The experiment that the window follows. Its rows stay on the server until they are exported. */
public final class Experiment {
  private final Background background;
  private final Errand starting;
  private final Errand following;
  private @Nullable RemoteExperiment remote;
  private @Nullable ExperimentStatus status;
  private String problem = "";

  Experiment(Background background) {
    this.background = background;
    this.starting = new Errand(background);
    this.following = new Errand(background);
  }

  /** Follows the experiment that a worker thread starts or finds. */
  void open(Supplier<RemoteExperiment> find) {
    close();
    starting.start(find, this::follow, this::fail);
  }

  private void follow(RemoteExperiment experiment) {
    remote = experiment;
    following.follow(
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

  private void fail(Failure failure) {
    problem = failure.message();
  }

  /** Shows why an experiment cannot be started. */
  public void refuse(String sentence) {
    problem = sentence;
    background.changed();
  }

  /** Its end is heard by following it. */
  public void cancel() {
    if (remote != null) {
      background.tell(remote::cancel, this::fail);
    }
  }

  /** Stops following. The experiment goes on. */
  void close() {
    starting.cancel();
    following.cancel();
    remote = null;
    status = null;
    problem = "";
  }

  /** How far an experiment has come, in a few words. */
  public static String summary(ExperimentStatus status) {
    String text = Figures.count(status.done()) + " of " + Figures.count(status.total(), "run");
    text += status.failed() > 0 ? ", " + Figures.count(status.failed()) + " failed" : "";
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
    return starting.isBusy() || following.isBusy();
  }

  public @Nullable RemoteExperiment remote() {
    return remote;
  }

  public @Nullable ExperimentStatus status() {
    return status;
  }

  /** Why it failed, or why its first failed run did; empty if none did. */
  public String problem() {
    Failure failure = status == null ? null : status.failure();
    return failure == null ? problem : failure.message();
  }
}
