package devsoa.main.runs;

import devsoa.main.coordination.Coordination;
import devsoa.main.drivers.Drivers;
import devsoa.main.requests.Problem;
import devsoa.main.requests.Refusal;
import devsoa.main.requests.RunLimits;
import devsoa.main.requests.RunOrder;
import devsoa.main.requests.State;
import devsoa.main.storage.Shelf;
import devsoa.main.threads.Daemons;
import devsoa.uploads.ModelStore;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.worker.protocol.Structure;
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
public final class Runs implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Runs.class);
  private static final Duration CANCEL_PATIENCE = Duration.ofSeconds(15);
  private static final int CHECKPOINT_SECONDS = 2;
  private static final Problem SHUT_DOWN =
      new Problem(
          Blame.FARM, "The coordinating server was shut down before the run ended: run it again.");
  private static final Problem LEFT_BEHIND =
      new Problem(
          Blame.FARM, "The coordinating server stopped while the run was under way: run it again.");

  private record Queued(RunOrder order, ModelStore.Hold hold) {}

  private final Shelf shelf;
  private final Models models;
  private final Drivers drivers;
  private final RunLimits limits;
  private final ExecutorService threads;
  private final ScheduledExecutorService checkpoints =
      Executors.newSingleThreadScheduledExecutor(new Daemons("run checkpoints"));
  private final RunMeters meters = new RunMeters();
  private final Map<String, Run> runs = new ConcurrentHashMap<>();

  /** In order of arrival. Guarded by this. */
  private final Map<Run, Queued> queue = new LinkedHashMap<>();

  private volatile boolean closed;

  /**
   * Reads the records in {@code folder}. Runs that an earlier process left under way have failed.
   */
  public Runs(Path folder, Models models, Drivers drivers, RunLimits limits) throws IOException {
    this.shelf = new Shelf(folder, RunFolder.RECORD);
    this.models = models;
    this.drivers = drivers;
    this.limits = limits;
    threads = new Daemons("run").pool(limits.concurrentRuns());
    for (String id : shelf.sweep()) {
      RunFolder files = new RunFolder(shelf.folder(id));
      try {
        Run run = new Run(files.load(), files);
        if (!run.hasEnded()) {
          LOG.warn("Run {}: failed, since it was under way when this server stopped", id);
          run.end(State.FAILED, LEFT_BEHIND);
        }
        runs.put(id, run);
      } catch (IOException | RuntimeException e) {
        LOG.error("Run {} is left out: {} is damaged ({})", id, files.path(), e.toString());
      }
    }
  }

  /** Queues a run. Its record is on disk when this returns. */
  public Run start(RunOrder order) throws IOException {
    order.drivers().forEach(drivers::check);
    if (of(order.user()).stream().filter(run -> !run.hasEnded()).count() >= limits.queuedRuns()) {
      throw new Refusal(
          Refusal.Reason.LIMIT,
          "You have %d runs queued or under way, which is this server's limit: wait, or cancel some."
              .formatted(limits.queuedRuns()));
    }
    ModelStore.Hold hold = models.hold(order);
    Run run;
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

  private Run create(RunOrder order) throws IOException {
    String packageName = models.packageName(order);
    String id = shelf.add();
    RunFolder folder = new RunFolder(shelf.folder(id));
    RunRecord record =
        new RunRecord(
            RunRecord.Asked.of(id, order, packageName),
            State.QUEUED,
            null,
            RunRecord.Results.NONE,
            null,
            null);
    try {
      folder.save(record);
      Run run = new Run(record, folder);
      LOG.info("Run {}: {} submits {} for {}", id, order.user(), order.modelId(), order.servers());
      return run;
    } catch (IOException e) {
      shelf.remove(id);
      throw e;
    }
  }

  private void take(Run run) {
    Queued queued;
    Journal journal;
    Performance performance;
    // Under the lock a run is always either in the queue or begun, so a cancel cannot miss it.
    synchronized (this) {
      queued = queue.remove(run);
      if (queued == null) {
        return;
      }
      journal = new Journal(run.folder(), run.log(), queued.order.options().realTime(), limits);
      performance =
          new Performance(run.asked(), queued.order, run.folder(), journal, models, drivers);
      run.begin(performance);
    }
    Thread.currentThread().setName("run " + run.asked().id());
    Future<?> checkpointing =
        checkpoints.scheduleWithFixedDelay(
            () -> checkpoint(run), CHECKPOINT_SECONDS, CHECKPOINT_SECONDS, TimeUnit.SECONDS);
    RunRecord last = performance.perform();
    checkpointing.cancel(false);
    journal.close();
    if (closed && last.state() == State.CANCELLED) {
      last =
          new RunRecord(last.asked(), State.FAILED, last.ended(), last.results(), SHUT_DOWN, null);
    }
    queued.hold.close();
    meters.count(last);
    Problem problem = last.problem();
    String why = problem == null ? "" : ". " + problem.message().lines().findFirst().orElse("");
    LOG.info("Run {}: {}{}", run.asked().id(), last.state().word(), why);
    prune(run.asked().user());
    run.end(last);
  }

  /** The run goes on. If the disk is still failing at its end, its report says so. */
  private static void checkpoint(Run run) {
    try {
      run.checkpoint();
    } catch (IOException e) {
      LOG.debug("Run {}: its progress cannot be stored ({})", run.asked().id(), e.toString());
    }
  }

  /** Ends a run if it is still in the queue. */
  private void withdraw(Run run, boolean shuttingDown) {
    Queued queued;
    synchronized (this) {
      queued = queue.remove(run);
    }
    if (queued != null) {
      queued.hold.close();
      prune(run.asked().user());
      run.end(shuttingDown ? State.FAILED : State.CANCELLED, shuttingDown ? SHUT_DOWN : null);
      meters.count(run.record());
      LOG.info("Run {}: {} while queued", run.asked().id(), run.state().word());
    }
  }

  /** Makes room for a run that is ending, by removing those that ended longest ago. */
  private void prune(String user) {
    List<Run> surplus =
        of(user).stream()
            .filter(Run::hasEnded)
            .sorted(Comparator.comparing((Run run) -> run.record().ended()).reversed())
            .skip(limits.keptRuns() - 1L)
            .toList();
    for (Run run : surplus) {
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
  public void cancel(Run run) throws InterruptedException {
    withdraw(run, false);
    run.performance().ifPresent(Performance::cancel);
    if (!run.awaitEnd(CANCEL_PATIENCE)) {
      LOG.warn("Run {}: cancelled, but slow to stop", run.asked().id());
    }
  }

  /** Another user's run looks like none. */
  public Run find(String user, String id) {
    Run run = runs.get(id);
    if (run == null || !run.asked().user().equals(user)) {
      throw new Refusal(
          Refusal.Reason.NOT_FOUND,
          "You have no run '%s' on this server, which keeps your last %d."
              .formatted(id, limits.keptRuns()));
    }
    return run;
  }

  /** Newest first. */
  public List<Run> of(String user) {
    return runs.values().stream()
        .filter(run -> run.asked().user().equals(user))
        .sorted(Comparator.comparingLong((Run run) -> run.asked().submitted()).reversed())
        .toList();
  }

  /** A run's record, with its place in the queue. */
  public RunRecord status(Run run) {
    RunRecord record = run.record();
    if (record.state() != State.QUEUED) {
      return record;
    }
    int position;
    synchronized (this) {
      position = new ArrayList<>(queue.keySet()).indexOf(run) + 1;
    }
    double seconds = Math.max(0, System.currentTimeMillis() - run.asked().submitted()) / 1e3;
    return new RunRecord(
        record.asked(),
        State.QUEUED,
        null,
        record.results(),
        null,
        new RunRecord.Waiting(position, List.of(), seconds));
  }

  /** A run's structure as it is now, or as it was at the end. */
  public Layout layout(Run run) throws IOException, InterruptedException {
    Optional<Coordination> live = run.performance().flatMap(p -> p.coordination().join());
    if (live.isPresent()) {
      try {
        Structure now = live.get().structure().orElseThrow(() -> busy(run));
        return Layout.of(now, run.asked().servers());
      } catch (devsoa.worker.protocol.Refusal ending) {
        if (!run.awaitEnd(CANCEL_PATIENCE)) {
          throw busy(run);
        }
      }
    }
    // Only a structure that may have changed is kept. Any other can be built again.
    Optional<Layout> kept = run.folder().layout();
    return kept.isPresent() ? kept.get() : models.layout(run.asked().placementOrder());
  }

  private static Refusal busy(Run run) {
    return new Refusal(
        Refusal.Reason.LIMIT,
        "Run " + run.asked().id() + " is in a long step: ask for its structure again later.");
  }

  /** Queued or going. */
  public long underWay() {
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
    Gauge.builder("devsoa.runs.active", () -> Math.max(0, underWay() - queued()))
        .description("Runs that this server is coordinating")
        .register(registry);
  }

  /** Fails the runs that have not ended, and frees their workers. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    for (Run run : runs.values()) {
      withdraw(run, true);
    }
    runs.values().forEach(run -> run.performance().ifPresent(Performance::cancel));
    Daemons.finish(threads);
    Daemons.finish(checkpoints);
  }
}
