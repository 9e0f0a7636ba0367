package devsoa.main.runs;

import devsoa.main.coordination.RunController;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunLimits;
import devsoa.main.requests.RunSpec;
import devsoa.main.restart.RestoredRun;
import devsoa.main.restart.RunJournal;
import devsoa.main.storage.RecordStore;
import devsoa.main.threads.ThreadPools;
import devsoa.main.users.OwnerAccess;
import devsoa.main.users.RoundRobinQueue;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.UnfinishedWork;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.ServerAddress;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This server's queued, executing and stored runs. Queued runs start by user, in turn. */
public final class RunRegistry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunRegistry.class);
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(15);
  private static final int SAVE_PROGRESS_SECONDS = 2;
  private static final RunFailure SHUT_DOWN =
      new RunFailure(
          Blame.FARM, "The coordinating server was shut down before the run ended: run it again.");

  private record QueuedRun(RunSpec spec, ModelStore.Hold hold) {}

  private final RecordStore store;
  private final ModelDeployer models;
  private final DriverFactory drivers;
  private final RunLimits limits;
  private final boolean restartable;
  private final ExecutorService threads;
  private final ScheduledExecutorService progressSaver =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("run progress"));
  private final RunMeters meters = new RunMeters();
  private final Map<String, SubmittedRun> runs = new ConcurrentHashMap<>();

  /** Guarded by this. */
  private final Map<SubmittedRun, QueuedRun> queuedRuns = new HashMap<>();

  /** The queued runs that may start, in the order in which they will. Guarded by this. */
  private final RoundRobinQueue<SubmittedRun> queue = new RoundRobinQueue<>();

  /**
   * The restored runs, until {@link #startRestored}. They are among the queued runs. Guarded by
   * this.
   */
  private final List<SubmittedRun> restoredRuns = new ArrayList<>();

  private volatile boolean closed;

  /**
   * Reads the records in {@code folder}. A run that an earlier process left unfinished is restored
   * if it has a journal, and fails otherwise.
   */
  public RunRegistry(
      Path folder,
      ServerAddress self,
      ModelDeployer models,
      DriverFactory drivers,
      RunLimits limits,
      boolean restartable)
      throws IOException {
    this.restartable = restartable;
    this.store = new RecordStore(folder, RunFolder.RECORD);
    this.models = models;
    this.drivers = drivers;
    this.limits = limits;
    threads = ThreadPools.bounded("run", limits.concurrentRuns());
    for (String id : store.recoverIds()) {
      RunFolder files = new RunFolder(store.folder(id));
      try {
        RunRecord record = files.load();
        runs.put(
            id,
            record.state().hasEnded()
                ? new SubmittedRun(record, files, RunJournal.inactive())
                : restore(record, files, self));
      } catch (IOException | RuntimeException e) {
        LOG.error("Run {} is left out: {} is damaged ({})", id, files.path(), e.toString());
      }
    }
    Future<?> unused =
        progressSaver.scheduleWithFixedDelay(
            this::saveProgress, SAVE_PROGRESS_SECONDS, SAVE_PROGRESS_SECONDS, TimeUnit.SECONDS);
  }

  private synchronized SubmittedRun restore(RunRecord record, RunFolder files, ServerAddress self)
      throws IOException {
    RunJournal journal = RunJournal.inactive();
    try {
      RestoredRun restored = files.restore(self);
      journal = restored.journal();
      QueuedRun queued = new QueuedRun(restored.spec(), models.hold(restored.spec()));
      SubmittedRun run = new SubmittedRun(record.inQueue(null), files, journal);
      queuedRuns.put(run, queued);
      restoredRuns.add(run);
      LOG.info("Run {}: queued again, since it was under way when this server stopped", run.id());
      return run;
    } catch (IOException | RuntimeException e) {
      SubmittedRun run = new SubmittedRun(record, files, journal);
      RunFailure failure = new RunFailure(Blame.FARM, RunFailure.of(e).message());
      LOG.warn("Run {}: failed. {}", run.id(), failure.message());
      run.end(record.endedAs(LifecycleState.FAILED, failure));
      return run;
    }
  }

  /** The other servers of the restored runs that have not been cancelled. */
  public synchronized Set<ServerAddress> peersOfRestored() {
    return restoredRuns.stream()
        .map(queuedRuns::get)
        .filter(Objects::nonNull)
        .flatMap(queued -> queued.spec.servers().stream().skip(1))
        .collect(Collectors.toSet());
  }

  /** Lets the restored runs start, the oldest first. */
  public synchronized void startRestored() {
    restoredRuns.sort(Comparator.comparingLong(run -> run.submission().submitted()));
    for (SubmittedRun run : restoredRuns) {
      if (!closed && queuedRuns.containsKey(run)) {
        queue.add(run.user(), run);
        threads.execute(this::executeNext);
      }
    }
    restoredRuns.clear();
  }

  /** Queues a run. Its record is on disk when this returns. */
  public SubmittedRun submit(RunSpec spec) throws IOException {
    spec.options().drivers().forEach(drivers::check);
    if (unfinished(spec.user()::equals).size() >= limits.queuedRuns()) {
      throw new RequestRefusedException(
          Reason.LIMIT,
          "You have %d runs queued or under way, which is this server's limit: wait, or cancel some."
              .formatted(limits.queuedRuns()));
    }
    ModelStore.Hold hold = models.hold(spec);
    SubmittedRun run;
    QueuedRun queued;
    try {
      String packageName = models.packageName(spec);
      String id = store.createEntry();
      try {
        queued = new QueuedRun(new RunFolder(store.folder(id)).adoptSnapshot(spec), hold);
        run = create(RunRecord.Submission.of(id, spec, packageName), queued.spec);
      } catch (IOException | RuntimeException | Error e) {
        store.remove(id);
        throw e;
      }
    } catch (IOException | RuntimeException | Error e) {
      hold.close();
      throw e;
    }
    RunFailure refusal = SHUT_DOWN;
    synchronized (this) {
      runs.put(run.id(), run);
      try {
        if (!closed) {
          threads.execute(this::executeNext);
          queuedRuns.put(run, queued);
          queue.add(run.user(), run);
          return run;
        }
      } catch (Throwable noThread) {
        refusal = RunFailure.of(noThread);
      }
    }
    end(run, queued, run.storedRecord().endedAs(LifecycleState.FAILED, refusal));
    return run;
  }

  private SubmittedRun create(RunRecord.Submission submission, RunSpec spec) throws IOException {
    String id = submission.id();
    RunFolder folder = new RunFolder(store.folder(id));
    RunJournal journal =
        restartable ? RunJournal.create(folder.path(), spec) : RunJournal.inactive();
    RunRecord record = RunRecord.queued(submission);
    folder.save(record);
    SubmittedRun run = new SubmittedRun(record, folder, journal);
    LOG.info("Run {}: {} submits {} for {}", id, spec.user(), spec.modelId(), spec.servers());
    return run;
  }

  /** Called once for each submitted run. After a cancellation it may find the queue empty. */
  private void executeNext() {
    SubmittedRun run = null;
    QueuedRun queued = null;
    RunRecord finalRecord;
    try {
      RunExecution execution;
      // Under the lock a run is always either in the queue or begun, so a cancel cannot miss it.
      synchronized (this) {
        run = closed ? null : queue.poll().orElse(null);
        if (run == null) {
          return;
        }
        queued = Objects.requireNonNull(queuedRuns.remove(run));
        Thread.currentThread().setName("run " + run.id());
        execution = new RunExecution(run, queued.spec, models, drivers, limits);
        run.begin(execution);
      }
      finalRecord = execution.execute();
    } catch (Throwable thrown) {
      RunRecord stored = Objects.requireNonNull(run).storedRecord();
      finalRecord = stored.endedAs(LifecycleState.FAILED, RunFailure.of(thrown));
    }
    if (closed && finalRecord.state() == LifecycleState.CANCELLED) {
      finalRecord = finalRecord.endedAs(LifecycleState.FAILED, SHUT_DOWN);
    }
    end(run, Objects.requireNonNull(queued), finalRecord);
  }

  /**
   * Frees what a run holds, and gives the run its final record whatever else fails. A suspended run
   * is left unfinished instead.
   */
  private void end(SubmittedRun run, QueuedRun queued, RunRecord finalRecord) {
    if (run.journal().isSuspended()) {
      LOG.info("Run {}: suspended until this server starts again", run.id());
      LoggedTasks.run(queued.hold::close, run::leaveUnfinished);
      return;
    }
    LoggedTasks.run(
        queued.hold::close,
        () -> meters.count(finalRecord),
        () -> logEnd(finalRecord),
        () -> prune(run),
        () -> run.end(finalRecord));
  }

  private static void logEnd(RunRecord finalRecord) {
    RunFailure failure = finalRecord.failure();
    String why = failure == null ? "" : ". " + failure.message().lines().findFirst().orElse("");
    LOG.info("Run {}: {}{}", finalRecord.submission().id(), finalRecord.state().label(), why);
  }

  private void saveProgress() {
    runs.values().stream()
        .filter(run -> run.execution().isPresent())
        .forEach(run -> LoggedTasks.run(() -> saveProgress(run)));
  }

  /** A failure does not stop the run; the report warns if the final record is not stored. */
  private static void saveProgress(SubmittedRun run) {
    try {
      run.saveProgress();
    } catch (IOException e) {
      LOG.debug("Run {}: its progress cannot be stored ({})", run.id(), e.toString());
    }
  }

  /** Ends a run if it is still in the queue: as failed, or without a failure as cancelled. */
  private void endIfQueued(SubmittedRun run, @Nullable RunFailure failure) {
    QueuedRun queued;
    synchronized (this) {
      queue.remove(run.user(), run);
      queued = queuedRuns.remove(run);
    }
    if (queued != null) {

      LifecycleState state = failure == null ? LifecycleState.CANCELLED : LifecycleState.FAILED;
      end(run, queued, run.storedRecord().endedAs(state, failure));
    }
  }

  /**
   * Makes room for a run that is ending, by removing its user's runs that ended longest ago. A
   * cancellation that the user did not ask for removes nothing.
   */
  private void prune(SubmittedRun ending) {
    if (ending.hasCancellationNote()) {
      return;
    }
    List<SubmittedRun> surplus =
        list(ending.user()::equals).stream()
            .filter(SubmittedRun::hasEnded)
            .sorted(Comparator.comparing((SubmittedRun run) -> run.record().ended()).reversed())
            .skip(limits.keptRuns() - 1L)
            .toList();
    for (SubmittedRun run : surplus) {
      try {
        if (runs.remove(run.id()) != null) {
          store.remove(run.id());
        }
      } catch (IOException e) {
        LOG.error("Run {}: its folder cannot be removed ({})", run.id(), e.toString());
      }
    }
  }

  /** Stops a run, and waits up to {@link #CANCEL_TIMEOUT} for it to end. */
  public void cancel(String caller, SubmittedRun run) throws InterruptedException {
    if (!caller.equals(run.user())) {
      run.setCancellationNote(OwnerAccess.CANCELLED_BY_OWNER);
    }
    requestCancellation(run);
    if (!run.awaitEnd(CANCEL_TIMEOUT)) {
      LOG.warn("Run {}: cancelled, but slow to stop", run.id());
    }
  }

  /** Stops the runs of the selected users, with a note in each report. Does not wait. */
  public void cancelAll(Predicate<String> users, String note) {
    List<SubmittedRun> selected = unfinished(users);
    selected.forEach(run -> run.setCancellationNote(note));
    // The queued runs end first, so that none starts on the thread that a stopped run frees.
    selected.forEach(run -> endIfQueued(run, null));
    selected.forEach(this::requestCancellation);
  }

  private void requestCancellation(SubmittedRun run) {
    // A run that is slow to stop must not go on after a restart.
    LoggedTasks.run(run.journal()::discard);
    endIfQueued(run, null);
    run.execution().ifPresent(RunExecution::cancel);
  }

  /** A run that the caller may not see is reported as not found. */
  public SubmittedRun find(String caller, String id) {
    SubmittedRun run = runs.get(id);
    if (run == null || !OwnerAccess.allows(caller, run.user())) {
      throw new RequestRefusedException(
          Reason.NOT_FOUND,
          "You have no run '%s' on this server, which keeps your last %d."
              .formatted(id, limits.keptRuns()));
    }
    return run;
  }

  private List<SubmittedRun> unfinished(Predicate<String> users) {
    return runs.values().stream().filter(run -> !run.hasEnded() && users.test(run.user())).toList();
  }

  /** The runs of the selected users, newest first. */
  public List<SubmittedRun> list(Predicate<String> users) {
    return runs.values().stream()
        .filter(run -> users.test(run.user()))
        .sorted(
            Comparator.comparingLong((SubmittedRun run) -> run.submission().submitted()).reversed())
        .toList();
  }

  /** A run's record, with its position in the queue. */
  public RunRecord status(SubmittedRun run) {
    RunRecord record = run.record();
    if (record.state() != LifecycleState.QUEUED) {
      return record;
    }
    int position;
    synchronized (this) {
      position = queue.position(run.user(), run);
    }
    double seconds = Math.max(0, System.currentTimeMillis() - run.submission().submitted()) / 1e3;
    return record.inQueue(new RunRecord.Waiting(position, List.of(), seconds, false));
  }

  /** A run's structure as it is now, or as it was at the end. */
  public PlacedStructure structure(SubmittedRun run) throws IOException, InterruptedException {
    Optional<RunController> live =
        run.execution().flatMap(execution -> execution.controller().join());
    if (live.isPresent()) {
      try {
        return live.get().structure(PlacedStructure::of).orElseThrow(() -> inLongStep(run));
      } catch (FailureException ending) {
        if (!run.awaitEnd(CANCEL_TIMEOUT)) {
          throw inLongStep(run);
        }
      }
    }
    // Only a structure that may have changed is stored. An unchanged structure is built again.
    Optional<PlacedStructure> stored = run.folder().loadStructure();
    return stored.isPresent()
        ? stored.get()
        : models.describe(run.submission().placementSpec(run.record().results().seed()));
  }

  private static RequestRefusedException inLongStep(SubmittedRun run) {
    return new RequestRefusedException(
        Reason.LIMIT, "Run " + run.id() + " is in a long step: ask for its structure again later.");
  }

  /** The runs that are queued or executing. */
  public List<UnfinishedWork> unfinishedWork() {
    return unfinished(user -> true).stream()
        .map(run -> new UnfinishedWork(UnfinishedWork.Kind.RUN, run.id(), run.user(), null))
        .toList();
  }

  private synchronized int queuedCount() {
    return queuedRuns.size();
  }

  public void bindTo(MeterRegistry registry) {
    meters.bindTo(registry);
    Gauge.builder("devsoa.runs.queued", this::queuedCount)
        .description("Runs that wait for their turn")
        .register(registry);
    Gauge.builder("devsoa.runs.active", () -> Math.max(0, unfinishedWork().size() - queuedCount()))
        .description("Runs that this server is coordinating")
        .register(registry);
  }

  /** Suspends the restartable runs, fails the others, and frees the workers of both. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    RunSuspender.suspend(unfinished(user -> true));
    saveProgress();
    runs.values().forEach(run -> endIfQueued(run, SHUT_DOWN));
    runs.values().forEach(run -> run.execution().ifPresent(RunExecution::cancel));
    ThreadPools.shutDownAndWait(threads);
    ThreadPools.shutDownAndWait(progressSaver);
  }
}
