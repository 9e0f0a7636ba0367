package devsoa.main.coordination;

import devsoa.main.history.LiveInput;
import devsoa.main.history.Position;
import devsoa.main.history.Snapshot;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.Injection;
import devsoa.protocol.MonotonicEpochClock;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Structure;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One set of partitions of a run, from opening them to closing them. A run gets a new attempt when
 * it loses a server or a component moves. Only {@link #layout}, {@link #progress} and {@link
 * #awaitRoomForInput} may be called from other threads than the run's.
 */
final class RunAttempt {
  /** The most components that a model's {@link Structure} lists. */
  private static final int MAX_DESCRIBED = 50_000;

  private final Shared shared;
  private final RunPlan plan;
  private final RunOptions options;
  private final CoordinatorContext context;
  private final PartitionGroup partitions;
  private final EventMerger merger;
  private final Coordinator coordinator;
  private final Set<ServerAddress> draining = ConcurrentHashMap.newKeySet();
  private volatile ServerLayout layout;
  private volatile @Nullable HistoryRepeater repeater;
  private SnapshotSchedule snapshotSchedule = new SnapshotSchedule(0, 0);
  private boolean loaded;

  /**
   * What all attempts of a run have in common.
   *
   * @param tracker null for a run that cannot be continued: one in real time, or a trial
   * @param shownWarnings so that a later attempt does not repeat them
   * @param onDrain called on any thread when one of an attempt's servers begins to drain
   */
  record Shared(
      PartitionLauncher launcher,
      ControlRequests controls,
      RunListener listener,
      Executor threads,
      @Nullable CheckpointTracker tracker,
      Set<String> shownWarnings,
      Runnable onDrain) {}

  /** The plan's id must be unique in the farm, and its servers those of the layout. */
  RunAttempt(Shared shared, RunPlan plan, ServerLayout layout) {
    this.shared = shared;
    this.plan = plan;
    this.layout = layout;
    options = plan.options();
    RunListener output =
        new RunListener() {
          @Override
          public void events(List<Event> events) {
            show(events);
          }

          @Override
          public void reached(Position position) {
            recordPosition();
          }
        };
    context =
        CoordinatorContext.create(
            plan, shared.controls(), output, shared.threads(), new MonotonicEpochClock());
    partitions = context.partitions();
    merger = context.merger();
    coordinator =
        options.realTime()
            ? new RealTimeCoordinator(plan, context)
            : new LogicalCoordinator(plan, context);
  }

  ServerLayout layout() {
    return layout;
  }

  /** A schedule for the model that {@link #load} has loaded. */
  SnapshotSchedule snapshotSchedule() {
    return snapshotSchedule;
  }

  EventMerger merger() {
    return merger;
  }

  /** Builds and places the model on the first server alone, without running it. */
  Structure describeOnly() {
    partitions.open(this::openPartition, 0);
    build();
    return describe();
  }

  /** Opens the partitions, and gives each its part of the model, which is built or restored. */
  Reply.Built load() {
    // The first partition builds the model while the others are still opening.
    CompletableFuture<Reply.Built> building = new CompletableFuture<>();
    partitions.forEach(
        partitions.all(),
        partition -> {
          partitions.open(this::openPartition, partition);
          if (partition == 0) {
            long began = System.nanoTime();
            Reply.Built reply = restore().orElseGet(this::build);
            snapshotSchedule =
                new SnapshotSchedule((System.nanoTime() - began) / 1e9, reply.components());
            building.complete(reply);
          }
        });
    Reply.Built built = building.join();
    partitions.setPlacement(built.placement());
    merger.releaseAll();
    partitions.forEach(
        partitions.all().subList(1, partitions.size()),
        partition -> transferPartition(partition, built));
    loaded = true;
    return built;
  }

  /** Initializes or resumes the loaded model, and brings it to where the run was. */
  void prepare(boolean watching) {
    HistoryRepeater history = repeater;
    if (history == null || !history.hasHistory()) {
      coordinator.prepare();
      return;
    }
    logical().startAt(history.start());
    coordinator.prepare();
    setWatching(false);
    history.repeat(logical());
    setWatching(watching);
  }

  void simulate() {
    coordinator.simulate();
  }

  /** Makes {@link #simulate} throw as soon as the current commands have run. */
  void interrupt() {
    partitions.fail(RunStoppedException.cancelled());
  }

  void setWatching(boolean on) {
    partitions.broadcast(new Request.Watch(on), Reply.DoneWithEvents.class);
  }

  CompletableFuture<InjectionReceipt> inject(Injection injection) {
    return logged(injection, coordinator.inject(injection));
  }

  /** Injects even if the run is at its limit. */
  CompletableFuture<InjectionReceipt> schedule(Injection injection) {
    return logged(injection, logical().schedule(injection));
  }

  private CompletableFuture<InjectionReceipt> logged(
      Injection injection, CompletableFuture<InjectionReceipt> receipt) {
    // In logical time the receipt is complete.
    CheckpointTracker tracker = shared.tracker();
    if (tracker != null && !receipt.isCompletedExceptionally()) {
      tracker.injected(LiveInput.of(logical().position(), injection));
    }
    return receipt;
  }

  void awaitRoomForInput() {
    coordinator.awaitRoomForInput();
  }

  Structure describe() {
    Request request = new Request.Describe(MAX_DESCRIBED);
    return partitions.call(0, request, Reply.Described.class).structure();
  }

  RunProgress progress() {
    PendingCalls calls = context.pendingCalls();
    List<String> slow = calls.slowServers();
    return new RunProgress(
        shared.controls().isPaused(),
        coordinator.iterations(),
        coordinator.time(),
        slow,
        slow.isEmpty() ? 0 : calls.longestSeconds(),
        coordinator.realTime(),
        false);
  }

  /** Brings the run's checkpoint up to date, with a snapshot if the model allows one. */
  void saveBetweenSteps() {
    CheckpointTracker tracker = shared.tracker();
    HistoryRepeater history = repeater;
    if (tracker != null && history != null) {
      merger.releaseAll();
      tracker.reached(logical().position());
      history.markShownThrough(logical().position());
      if (tracker.takeSnapshot(new SnapshotTransfer(partitions), layout.names())) {
        layout = layout.afterSnapshot();
      }
    }
  }

  /**
   * Brings the run's checkpoint up to date after a stop, which may have come during a step. The
   * events of that step are dropped, since those of some partitions may be missing.
   */
  void saveAfterStop() {
    CheckpointTracker tracker = shared.tracker();
    if (tracker != null) {
      Position position = logical().position();
      tracker.reached(position);
      merger.releaseBefore(position.tag());
      merger.dropModelOutput();
    }
  }

  /** The servers other than the first that were lost, or on which no partition could be opened. */
  List<ServerAddress> lostServers() {
    List<Integer> reachable = partitions.reachable();
    return !reachable.contains(0)
        ? List.of()
        : partitions.all().stream()
            .filter(partition -> !reachable.contains(partition))
            .map(plan.servers()::get)
            .toList();
  }

  /** The servers that have asked for this attempt's partitions to be moved away. */
  List<ServerAddress> drainingServers() {
    return plan.servers().stream().filter(draining::contains).toList();
  }

  boolean openedAllPartitions() {
    return partitions.allWereOpened();
  }

  /**
   * Ends the workers, and passes their last events and their files to the listener.
   *
   * @param describes whether the outcome is to have the final structure in any case
   */
  RunOutcome shutDown(@Nullable RunStoppedException stopped, boolean describes) {
    RunShutdown shutdown = new RunShutdown(context, stopped);
    coordinator.beforeFinish();
    CompletableFuture<Optional<Structure>> structure = new CompletableFuture<>();
    if (loaded
        && (describes || merger.sawStructureChange() || (stopped == null && isIdle()))
        && partitions.responsive().contains(0)) {
      shutdown.tryTo(() -> structure.complete(Optional.of(describe())));
    }
    Map<Integer, Reply.Finished> finished = shutdown.finishWorkers();
    coordinator.afterFinish(finished);
    Optional.ofNullable(stopped)
        .flatMap(RunStoppedException::failure)
        .ifPresent(coordinator::recordFailure);
    finished.values().forEach(reply -> merger.add(reply.lastEvents()));
    if (shutdown.stopped().isEmpty()) {
      shutdown.warnOfUnknownActivities(options.realActivities().keySet());
    }
    merger.releaseAll();
    shutdown.collectFiles(shared.listener());
    merger.releaseAll();
    Optional<Failure> failure = shutdown.stopped().flatMap(RunStoppedException::failure);
    return new RunOutcome(
        shutdown.stopped().isPresent() && failure.isEmpty(),
        failure,
        progress(),
        0,
        0,
        shutdown.lastNumbers(),
        structure.getNow(Optional.empty()),
        Optional.empty());
  }

  /** Finishes the workers that can answer, so that they can be used again. Nothing is shown. */
  void discard() {

    LoggedTasks.run(new RunShutdown(context, RunStoppedException.cancelled())::finishWorkers);
  }

  /** Frees the partitions. */
  void close() {
    LoggedTasks.run(context.injections()::close, coordinator::close, partitions::close);
  }

  private Partition openPartition(PartitionSpec spec) {
    Partition partition = shared.launcher().open(spec);
    CompletableFuture<?> unused =
        partition
            .draining()
            .thenRun(
                () -> {
                  draining.add(spec.server());
                  shared.onDrain().run();
                });
    return partition;
  }

  private LogicalCoordinator logical() {
    return (LogicalCoordinator) coordinator;
  }

  private void show(List<Event> events) {
    HistoryRepeater history = repeater;
    if (history == null) {
      shared.listener().events(events);
    } else {
      recordPosition();
      history.show(events.stream().filter(this::isNoRepeatedWarning).toList());
    }
  }

  private void recordPosition() {
    CheckpointTracker tracker = shared.tracker();
    if (tracker != null) {
      tracker.reached(logical().position());
    }
  }

  private boolean isNoRepeatedWarning(Event event) {
    return !(event instanceof Event.Warning warning) || shared.shownWarnings().add(warning.text());
  }

  /** Loads the run's snapshot. One that the worker refuses is discarded, and so is the worker. */
  private Optional<Reply.Built> restore() {
    CheckpointTracker tracker = shared.tracker();
    Snapshot snapshot = tracker == null ? null : tracker.checkpoint().snapshot().orElse(null);
    if (tracker == null || snapshot == null) {
      return Optional.empty();
    }
    startRepeater();
    var request =
        new Request.Restore(
            options.withAssignments(layout.partitionsByPath(true)),
            snapshot.servers().stream().map(layout.names()::indexOf).toList());
    Reply reply = new SnapshotTransfer(partitions).load(snapshot.file(), request);
    if (reply instanceof Reply.NoSnapshot refusal) {
      tracker.discardSnapshot(refusal.reason());
      partitions.reopen(this::openPartition, 0);
      return Optional.empty();
    }
    return Optional.of(partitions.expect(0, reply, Reply.Built.class));
  }

  private Reply.Built build() {
    startRepeater();
    RunOptions assigned = options.withAssignments(layout.partitionsByPath(false));
    Request request = new Request.Build(plan.root().className(), plan.spec().args(), assigned);
    return partitions.call(0, request, Reply.Built.class, step -> merger.releaseAll());
  }

  private void startRepeater() {
    CheckpointTracker tracker = shared.tracker();
    if (tracker != null) {
      repeater = new HistoryRepeater(tracker, options.trace());
    }
  }

  private void transferPartition(int partition, Reply.Built built) {
    Reply.Chunk chunk;
    do {
      partitions.throwIfStopped();
      chunk = partitions.call(0, new Request.ReadChunk(partition), Reply.Chunk.class);
      partitions.call(partition, new Request.WriteChunk(chunk.bytes()), Reply.Done.class);
    } while (!chunk.last());
    Request load =
        new Request.LoadPartition(options, built.sideEffects(), built.coupledTestInputs());
    partitions.call(partition, load, Reply.Done.class);
  }

  /** Whether the run is at time 0, without input and after at most one iteration. */
  private boolean isIdle() {
    return options.iterations() > coordinator.iterations()
        && options.injections().isEmpty()
        && coordinator.iterations() <= 1
        && coordinator.time() <= 0;
  }
}
