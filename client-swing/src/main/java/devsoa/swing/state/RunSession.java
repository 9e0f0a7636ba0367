package devsoa.swing.state;

import devsoa.client.RemoteRun;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RecoveryInfo;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.tasks.BackgroundExecutor;
import devsoa.swing.tasks.LatestTask;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run that the window follows, live or past, with its status, structure and events. */
public final class RunSession {
  /** The most events that one task on the UI thread adds to the index. */
  private static final int EVENTS_PER_BATCH = 2000;

  private static final Duration STRUCTURE_FETCH_INTERVAL = Duration.ofMillis(300);

  /** A progress line stays in the banner at least this long while the run is live. */
  private static final Duration PROGRESS_DISPLAY_TIME = Duration.ofSeconds(10);

  private final BackgroundExecutor background;
  private final RemoteRun run;
  private final RunSettings settings;
  private final RunEventIndex eventIndex = new RunEventIndex();
  private final LatestTask followTask;
  private final LatestTask structureTask;
  private RunStatus status;
  private @Nullable ModelTree tree;
  private long fetchedStructureChanges;
  private long placementChanges;
  private long progressNanos;
  private long progressIteration;
  private boolean fetchThrottled;
  private boolean closed;
  private String problem = "";
  private String structureProblem = "";
  private Notice dismissedNotice = Notice.NONE;
  private Runnable endListener = () -> {};

  /**
   * Starts following a run.
   *
   * @param settings the run's settings, as far as they are known
   * @param tree the run's structure, or null to fetch it from the server
   */
  RunSession(
      BackgroundExecutor background,
      RemoteRun run,
      RunStatus status,
      RunSettings settings,
      @Nullable ModelTree tree) {
    this.background = background;
    this.run = run;
    this.status = status;
    this.settings = settings;
    this.tree = tree;
    this.fetchedStructureChanges = tree == null ? -1 : 0;
    this.followTask = new LatestTask(background);
    this.structureTask = new LatestTask(background);
    followTask.startWithUpdates(this::follow, this::updateStatus, this::followFailed);
  }

  private RunStatus follow(Executor uiThread) {
    return run.follow(
        new RemoteRun.Listener() {
          @Override
          public void events(List<RunEvent> events) {
            for (int from = 0; from < events.size(); from += EVENTS_PER_BATCH) {
              List<RunEvent> batch =
                  events.subList(from, Math.min(events.size(), from + EVENTS_PER_BATCH));
              uiThread.execute(() -> addEvents(batch));
            }
          }

          @Override
          public void status(RunStatus latest) {
            uiThread.execute(() -> updateStatus(latest));
          }
        });
  }

  private void addEvents(List<RunEvent> batch) {
    eventIndex.add(batch);
    if (batch.stream().anyMatch(RunEvent.Progress.class::isInstance)) {
      progressNanos = System.nanoTime();
      progressIteration = status.iterations();
    }
    fetchStructureIfOutdated();
  }

  private void updateStatus(RunStatus latest) {
    boolean wasLive = isLive();
    if (wasLive || latest.state().hasEnded()) {
      if (changesPlacement(latest)) {
        placementChanges++;
      }
      status = latest;
    }
    if (wasLive && !isLive() && !closed) {
      endListener.run();
    }
    fetchStructureIfOutdated();
  }

  private boolean changesPlacement(RunStatus latest) {
    if (!status.placement().isEmpty()) {
      return !status.placement().equals(latest.placement());
    }
    // A run may leave a server before its first placement is reported.
    return tree != null
        && !latest.placement().isEmpty()
        && !tree.servers()
            .equals(
                latest.placement().stream()
                    .map(placed -> placed.server())
                    .collect(Collectors.toSet()));
  }

  private void followFailed(FailureInfo failure) {
    if (status.state().hasEnded()) {
      problem = failure.message();
    } else {
      status = status.endedAs(RunState.FAILED, failure);
    }
  }

  /** Fetches the structure if it has changed, at most once in {@link #STRUCTURE_FETCH_INTERVAL}. */
  private void fetchStructureIfOutdated() {
    long changes = eventIndex.structureChanges() + placementChanges;
    boolean built =
        !status.placement().isEmpty()
            || eventIndex.trace().end() > 0
            || !eventIndex.states().isEmpty();
    // A run gives no structure while it repeats its history.
    boolean ready = built && !isRecovering() && !isResuming();
    if (changes == fetchedStructureChanges || fetchThrottled || closed || !ready) {
      return;
    }
    fetchThrottled = true;
    fetchedStructureChanges = changes;
    structureTask.start(
        () -> new ModelTree(run.structure()),
        fetched -> {
          tree = fetched;
          structureProblem = "";
          scheduleNextFetch();
        },
        failure -> {
          structureProblem = "The diagram may be out of date. " + failure.message();
          scheduleNextFetch();
        });
  }

  private void scheduleNextFetch() {
    background.schedule(
        STRUCTURE_FETCH_INTERVAL,
        () -> {
          fetchThrottled = false;
          fetchStructureIfOutdated();
        });
  }

  void watch(boolean on) {
    background.run(() -> run.watch(on), failure -> problem = failure.message());
  }

  /** Sends a command, such as pause or cancel, and adopts the status that the server returns. */
  public void control(Function<RemoteRun, RunStatus> command) {
    problem = "";
    background.call(
        () -> command.apply(run),
        this::updateStatus,
        failure -> problem = status.state().hasEnded() ? problem : failure.message());
  }

  /** Stops following the run, which continues on the server. */
  void close() {
    closed = true;
    followTask.cancel();
    structureTask.cancel();
    eventIndex.release();
  }

  public RemoteRun remote() {
    return run;
  }

  public RunStatus status() {
    return status;
  }

  public RunEventIndex eventIndex() {
    return eventIndex;
  }

  public @Nullable ModelTree tree() {
    return tree;
  }

  public boolean isLive() {
    return !status.state().hasEnded();
  }

  boolean isFollowed() {
    return !closed;
  }

  /** Sets what to do when the coordinator reports that the run has ended. */
  void onEnd(Runnable listener) {
    endListener = listener;
  }

  public boolean isRecovering() {
    return isLive() && status.waiting().recovering();
  }

  /** Whether the run was started from a checkpoint, and has yet to reach it. */
  public boolean isResuming() {
    return status.state() == RunState.STARTING
        && (settings.has(Setting.RESUME_FILE) || status.origin().resumed());
  }

  public boolean savesAtEnd() {
    return settings.has(Setting.CHECKPOINT_FILE);
  }

  /** For a reopened run that has ended, only the coordinator knows whether it was saved. */
  public boolean canSaveCheckpoint() {
    if (isRealTime()) {
      return false;
    }
    boolean reopened = settings.equals(RunSettings.NONE);
    return isLive()
        ? status.state() == RunState.RUNNING || status.state() == RunState.PAUSED
        : status.canBeResumed() && (savesAtEnd() || reopened);
  }

  /** Whether events are still being fetched, which can continue after the run has ended. */
  public boolean isLoading() {
    return followTask.isBusy();
  }

  public boolean isRealTime() {
    return settings.is(Setting.REAL_TIME) || status.realTime() != null;
  }

  /** The model time that the run has reached. */
  public double time() {
    if (status.state() == RunState.FAILED) {
      // In real time, other servers may have sent events that follow the step that failed.
      return status.endTime();
    }
    return Math.max(eventIndex.time(), Double.isFinite(status.endTime()) ? status.endTime() : 0);
  }

  /** The progress from 0 to 1 towards the nearer limit; NaN for a run without limits. */
  public double progress() {
    return Stream.of(
            settings.get(Setting.UNTIL).map(until -> time() / until),
            settings.get(Setting.ITERATIONS).map(limit -> status.iterations() / (double) limit))
        .flatMap(Optional::stream)
        .max(Double::compare)
        .map(fraction -> Math.min(1, fraction))
        .orElse(Double.NaN);
  }

  /** Why the run failed, or else why the last command did; empty if neither did. */
  public String problem() {
    FailureInfo failure = status.failure();
    if (failure != null) {
      return failure.message();
    }
    return problem.isEmpty() ? structureProblem : problem;
  }

  /** One sentence for each loss of servers that the run has recovered from. */
  List<String> recoveries() {
    return status.recoveries().stream().map(RunSession::describe).toList();
  }

  private static String describe(RecoveryInfo recovery) {
    return "Recovered from the loss of %s %s, and went on with %s."
        .formatted(
            String.join(", ", recovery.lostServers()),
            DisplayFormat.position(recovery.time(), recovery.iteration()),
            DisplayFormat.count(recovery.servers().size(), "server"));
  }

  /** The run's current progress line and its latest recovery, unless they were dismissed. */
  public Notice notice() {
    String progress = isProgressCurrent() ? eventIndex.latestProgress() : "";
    String recovery =
        isRecovering()
            ? "The run was interrupted, and is recovering."
            : recoveries().stream().reduce((earlier, later) -> later).orElse("");
    Notice latest =
        recovery.isEmpty()
            ? Notice.note(progress)
            : Notice.warning((progress + "\n" + recovery).strip());
    return latest.equals(dismissedNotice) ? Notice.NONE : latest;
  }

  private boolean isProgressCurrent() {
    boolean hasGoneOn = status.iterations() > progressIteration && !isRecovering() && !isResuming();
    return isLive()
        && (!hasGoneOn || System.nanoTime() - progressNanos < PROGRESS_DISPLAY_TIME.toNanos());
  }

  public void dismissNotice() {
    dismissedNotice = notice();
    background.notifyChanged();
  }
}
