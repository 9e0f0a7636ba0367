package devsoa.swing.state;

import devsoa.client.RemoteRun;
import devsoa.client.results.Failure;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.record.ModelTree;
import devsoa.swing.record.RunLog;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run that the window follows, live or past. */
public final class RunSession {
  /** So many events are taken in between two turns of the event thread. */
  private static final int SLICE = 2000;

  private static final Duration BETWEEN_STRUCTURES = Duration.ofMillis(300);

  private final Background background;
  private final RemoteRun run;
  private final RunSettings settings;
  private final RunLog log = new RunLog();
  private final Errand following;
  private final Errand describing;
  private RunStatus status;
  private @Nullable ModelTree tree;
  private long describedChanges;
  private boolean resting;
  private boolean closed;
  private String problem = "";

  /**
   * Begins to follow a run.
   *
   * @param settings as far as they are known
   * @param tree null if it must be asked for
   */
  RunSession(
      Background background,
      RemoteRun run,
      RunStatus status,
      RunSettings settings,
      @Nullable ModelTree tree) {
    this.background = background;
    this.run = run;
    this.status = status;
    this.settings = settings;
    this.tree = tree;
    this.describedChanges = tree == null ? -1 : 0;
    this.following = new Errand(background);
    this.describing = new Errand(background);
    following.follow(home -> run.follow(new Follower(home)), this::hear, this::lose);
  }

  private final class Follower implements RemoteRun.Listener {
    private final Executor home;

    Follower(Executor home) {
      this.home = home;
    }

    @Override
    public void events(List<RunEvent> events) {
      for (int from = 0; from < events.size(); from += SLICE) {
        List<RunEvent> slice = events.subList(from, Math.min(events.size(), from + SLICE));
        home.execute(
            () -> {
              log.add(slice);
              describeIfBehind();
            });
      }
    }

    @Override
    public void status(RunStatus now) {
      home.execute(() -> hear(now));
    }
  }

  private void hear(RunStatus now) {
    if (!status.state().hasEnded() || now.state().hasEnded()) {
      status = now;
    }
    describeIfBehind();
  }

  private void lose(Failure failure) {
    if (status.state().hasEnded()) {
      problem = failure.message();
    } else {
      status = status.endedAs(RunState.FAILED, failure);
    }
  }

  /** Asks for the structure after it has changed, but not for every one of many changes. */
  private void describeIfBehind() {
    long changes = log.structureChanges();
    boolean built =
        !status.placement().isEmpty() || log.trace().end() > 0 || !log.states().isEmpty();
    if (changes == describedChanges || resting || closed || !built) {
      return;
    }
    resting = true;
    describedChanges = changes;
    describing.start(
        () -> new ModelTree(run.structure()),
        described -> {
          tree = described;
          rest();
        },
        failure -> {
          problem = "The diagram may be out of date. " + failure.message();
          rest();
        });
  }

  private void rest() {
    background.later(
        BETWEEN_STRUCTURES,
        () -> {
          resting = false;
          describeIfBehind();
        });
  }

  public void pause() {
    control(run::pause);
  }

  public void resume() {
    control(run::resume);
  }

  public void step() {
    control(() -> run.step(1));
  }

  public void cancel() {
    control(run::cancel);
  }

  public void watch(boolean on) {
    background.tell(() -> run.watch(on), failure -> problem = failure.message());
  }

  private void control(Supplier<RunStatus> call) {
    problem = "";
    background.ask(
        call,
        this::hear,
        failure -> problem = status.state().hasEnded() ? problem : failure.message());
  }

  /** Stops following. The run goes on. */
  void close() {
    closed = true;
    following.cancel();
    describing.cancel();
    log.release();
  }

  public RemoteRun remote() {
    return run;
  }

  public RunStatus status() {
    return status;
  }

  public RunLog log() {
    return log;
  }

  public @Nullable ModelTree tree() {
    return tree;
  }

  public boolean isLive() {
    return !status.state().hasEnded();
  }

  /** Whether events are still coming, which they may after the run has ended. */
  public boolean isLoading() {
    return following.isBusy();
  }

  public boolean isRealTime() {
    return settings.is(Setting.REAL_TIME) || status.realTime() != null;
  }

  /** The model time that it has reached. */
  public double time() {
    return Math.max(log.time(), Double.isFinite(status.endTime()) ? status.endTime() : 0);
  }

  /** From 0 to 1 towards the nearer limit; NaN for a run without limits. */
  public double progress() {
    return Stream.of(
            settings.get(Setting.UNTIL).map(until -> time() / until),
            settings.get(Setting.ITERATIONS).map(most -> status.iterations() / (double) most))
        .flatMap(Optional::stream)
        .max(Double::compare)
        .map(part -> Math.min(1, part))
        .orElse(Double.NaN);
  }

  /** Why the run failed, or else why the last command did; empty if neither did. */
  public String problem() {
    Failure failure = status.failure();
    return failure == null ? problem : failure.message();
  }
}
