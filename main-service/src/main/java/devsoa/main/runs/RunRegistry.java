package devsoa.main.runs;

import devsoa.main.coordination.RunController;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunLimits;
import devsoa.main.requests.RunSpec;
import devsoa.main.storage.RecordStore;
import devsoa.main.threads.ThreadPools;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.Structure;
import devsoa.simulation.DaemonThreads;
import devsoa.uploads.store.ModelStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The runs that this server coordinates: queued, under way and kept. A user sees only their own.
 */
public final class RunRegistry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunRegistry.class);
  private static final Duration CANCEL_PATIENCE = Duration.ofSeconds(15);
  private static final int CHECKPOINT_SECONDS = 2;
  private static final RunFailure SHUT_DOWN =
      new RunFailure(
          Blame.FARM, "The coordinating server was shut down before the run ended: run it again.");
  private static final RunFailure LEFT_BEHIND =
      new RunFailure(
          Blame.FARM, "The coordinating server stopped while the run was under way: run it again.");

  private record Queued(RunSpec order, ModelStore.Hold hold) {}

  private final RecordStore shelf;
  private final ModelDeployer models;
  private final DriverFactory drivers;
  private final RunLimits limits;
  private final ExecutorService threads;
  private final ScheduledExecutorService checkpoints =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("run checkpoints"));
  private final RunMeters meters = new RunMeters();
  private final Map<String, SubmittedRun> runs = new ConcurrentHashMap<>();

  /** In order of arrival. Guarded by this. */
  private final Map<SubmittedRun, Queued> queue = new LinkedHashMap<>();

  private volatile boolean closed;

  /**
   * Reads the records in {@code folder}. Runs that an earlier process left under way have failed.
   */
  public RunRegistry(Path folder, ModelDeployer models, DriverFactory drivers, RunLimits limits)
      throws IOException {
    this.shelf = new RecordStore(folder, RunFolder.RECORD);
    this.models = models;
    this.drivers = drivers;
    this.limits = limits;
    threads = ThreadPools.bounded("run", limits.concurrentRuns());
    for (String id : shelf.recoverIds()) {
      RunFolder files = new RunFolder(shelf.folder(id));
      try {
        SubmittedRun run = new SubmittedRun(files.load(), files);
        if (!run.hasEnded()) {
          LOG.warn("Run {}: failed, since it was under way when this server stopped", id);
          run.end(LifecycleState.FAILED, LEFT_BEHIND);
        }
        runs.put(id, run);
      } catch (IOException | RuntimeException e) {
        LOG.error("Run {} is left out: {} is damaged ({})", id, files.path(), e.toString());
      }
    }
  }

  /** Queues a run. Its record is on disk when this returns. */
  public SubmittedRun start(RunSpec order) throws IOException {
    order.options().drivers().forEach(drivers::check);
    if (of(order.user()).stream().filter(run -> !run.hasEnded()).count() >= limits.queuedRuns()) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.LIMIT,
          "You have %d runs queued or under way, which is this server's limit: wait, or cancel some."
              .formatted(limits.queuedRuns()));
    }
    ModelStore.Hold hold = models.hold(order);
    SubmittedRun run;
    try {
      run = create(order);
    } catch (IOException | RuntimeException e) {
      hold.close();
      throw e;
    }
    synchronized (this) {
      runs.put(run.asked().id(), run);
      queue.put(run, new Queued(order, hold));
      if (!closed) {
        threads.execute(() -> take(run));
        return run;
      }
    }
    withdraw(run, true);
    return run;
  }

  private SubmittedRun create(RunSpec order) throws IOException {
    String packageName = models.packageName(order);
    String id = shelf.createEntry();
    RunFolder folder = new RunFolder(shelf.folder(id));
    RunRecord record =
        new RunRecord(
            RunRecord.Submission.of(id, order, packageName),
            LifecycleState.QUEUED,
            null,
            RunRecord.Results.NONE,
            null,
            null);
    try {
      folder.save(record);
      SubmittedRun run = new SubmittedRun(record, folder);
      LOG.info("Run {}: {} submits {} for {}", id, order.user(), order.modelId(), order.servers());
      return run;
    } catch (IOException e) {
      shelf.remove(id);
      throw e;
    }
  }

  private void take(SubmittedRun run) {
    Queued queued;
    RunOutputWriter journal;
    RunExecution performance;
    // Under the lock a run is always either in the queue or begun, so a cancel cannot miss it.
    synchronized (this) {
      queued = queue.remove(run);
      if (queued == null) {
        return;
      }
      journal =
          new RunOutputWriter(run.folder(), run.log(), queued.order.options().realTime(), limits);
      performance =
          new RunExecution(run.asked(), queued.order, run.folder(), journal, models, drivers);
      run.begin(performance);
    }
    Thread.currentThread().setName("run " + run.asked().id());
    Future<?> checkpointing =
        checkpoints.scheduleWithFixedDelay(
            () -> checkpoint(run), CHECKPOINT_SECONDS, CHECKPOINT_SECONDS, TimeUnit.SECONDS);
    RunRecord last = performance.perform();
    checkpointing.cancel(false);
    journal.close();
    if (closed && last.state() == LifecycleState.CANCELLED) {
      last =
          new RunRecord(
              last.asked(), LifecycleState.FAILED, last.ended(), last.results(), SHUT_DOWN, null);
    }
    queued.hold.close();
    meters.count(last);
    RunFailure problem = last.problem();
    String why = problem == null ? "" : ". " + problem.message().lines().findFirst().orElse("");
    LOG.info("Run {}: {}{}", run.asked().id(), last.state().label(), why);
    prune(run.asked().user());
    run.end(last);
  }

  /** The run goes on. If the disk is still failing at its end, its report says so. */
  private static void checkpoint(SubmittedRun run) {
    try {
      run.checkpoint();
    } catch (IOException e) {
      LOG.debug("Run {}: its progress cannot be stored ({})", run.asked().id(), e.toString());
    }
  }

  /** Ends a run if it is still in the queue. */
  private void withdraw(SubmittedRun run, boolean shuttingDown) {
    Queued queued;
    synchronized (this) {
      queued = queue.remove(run);
    }
    if (queued != null) {
      queued.hold.close();
      prune(run.asked().user());
      run.end(
          shuttingDown ? LifecycleState.FAILED : LifecycleState.CANCELLED,
          shuttingDown ? SHUT_DOWN : null);
      meters.count(run.record());
      LOG.info("Run {}: {} while queued", run.asked().id(), run.state().label());
    }
  }

  /** Makes room for a run that is ending, by removing those that ended longest ago. */
  private void prune(String user) {
    List<SubmittedRun> surplus =
        of(user).stream()
            .filter(SubmittedRun::hasEnded)
            .sorted(Comparator.comparing((SubmittedRun run) -> run.record().ended()).reversed())
            .skip(limits.keptRuns() - 1L)
            .toList();
    for (SubmittedRun run : surplus) {
      String id = run.asked().id();
      try {
        if (runs.remove(id) != null) {
          shelf.remove(id);
        }
      } catch (IOException e) {
        LOG.error("Run {}: its folder cannot be removed ({})", id, e.toString());
      }
    }
  }

  /** Stops a run, and waits a while for it to have stopped. */
  public void cancel(SubmittedRun run) throws InterruptedException {
    withdraw(run, false);
    run.performance().ifPresent(RunExecution::cancel);
    if (!run.awaitEnd(CANCEL_PATIENCE)) {
      LOG.warn("Run {}: cancelled, but slow to stop", run.asked().id());
    }
  }

  /** Another user's run looks like none. */
  public SubmittedRun find(String user, String id) {
    SubmittedRun run = runs.get(id);
    if (run == null || !run.asked().user().equals(user)) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.NOT_FOUND,
          "You have no run '%s' on this server, which keeps your last %d."
              .formatted(id, limits.keptRuns()));
    }
    return run;
  }

  /** Newest first. */
  public List<SubmittedRun> of(String user) {
    return runs.values().stream()
        .filter(run -> run.asked().user().equals(user))
        .sorted(Comparator.comparingLong((SubmittedRun run) -> run.asked().submitted()).reversed())
        .toList();
  }

  /** A run's record, with its place in the queue. */
  public RunRecord status(SubmittedRun run) {
    RunRecord record = run.record();
    if (record.state() != LifecycleState.QUEUED) {
      return record;
    }
    int position;
    synchronized (this) {
      position = new ArrayList<>(queue.keySet()).indexOf(run) + 1;
    }
    double seconds = Math.max(0, System.currentTimeMillis() - run.asked().submitted()) / 1e3;
    return new RunRecord(
        record.asked(),
        LifecycleState.QUEUED,
        null,
        record.results(),
        null,
        new RunRecord.Waiting(position, List.of(), seconds));
  }

  /** A run's structure as it is now, or as it was at the end. */
  public PlacedStructure layout(SubmittedRun run) throws IOException, InterruptedException {
    Optional<RunController> live = run.performance().flatMap(p -> p.coordination().join());
    if (live.isPresent()) {
      try {
        Structure now = live.get().structure().orElseThrow(() -> busy(run));
        return PlacedStructure.of(now, run.asked().servers());
      } catch (devsoa.protocol.FailureException ending) {
        if (!run.awaitEnd(CANCEL_PATIENCE)) {
          throw busy(run);
        }
      }
    }
    // Only a structure that may have changed is kept. Any other can be built again.
    Optional<PlacedStructure> kept = run.folder().layout();
    return kept.isPresent() ? kept.get() : models.layout(run.asked().placementOrder());
  }

  private static RequestRefusedException busy(SubmittedRun run) {
    return new RequestRefusedException(
        RequestRefusedException.Reason.LIMIT,
        "Run " + run.asked().id() + " is in a long step: ask for its structure again later.");
  }

  /** Queued or going. */
  public long unfinishedCount() {
    return runs.values().stream().filter(run -> !run.hasEnded()).count();
  }

  private synchronized int queued() {
    return queue.size();
  }

  public void bindTo(MeterRegistry registry) {
    meters.bindTo(registry);
    Gauge.builder("devsoa.runs.queued", this::queued)
        .description("Runs that wait for their turn")
        .register(registry);
    Gauge.builder("devsoa.runs.active", () -> Math.max(0, unfinishedCount() - queued()))
        .description("Runs that this server is coordinating")
        .register(registry);
  }

  /** Fails the runs that have not ended, and frees their workers. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    for (SubmittedRun run : runs.values()) {
      withdraw(run, true);
    }
    runs.values().forEach(run -> run.performance().ifPresent(RunExecution::cancel));
    ThreadPools.shutDownAndWait(threads);
    ThreadPools.shutDownAndWait(checkpoints);
  }
}
