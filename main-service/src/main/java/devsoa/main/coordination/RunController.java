package devsoa.main.coordination;

import devsoa.engine.AbbreviatedList;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.protocol.MonotonicEpochClock;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Structure;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.partitions.PartitionLauncher;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Executes one run, from opening its partitions to closing them. One thread calls {@link #run},
 * once; other threads may control the run meanwhile. A request that cannot be met throws {@link
 * FailureException}.
 */
public final class RunController {
  /** The most components that a model's {@link Structure} lists. */
  private static final int MAX_DESCRIBED = 50_000;

  private final PartitionLauncher launcher;
  private final RunPlan plan;
  private final RunListener listener;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final PendingCalls pendingCalls;
  private final InjectionTracker injections;
  private final PartitionGroup partitions;
  private final Coordinator coordinator;
  private volatile boolean watched;
  private boolean loaded;
  private @Nullable RunStoppedException stopped;
  private @Nullable Structure finalStructure;

  /**
   * Prepares a run, without starting anything.
   *
   * @param threads must start each task immediately, as a cached thread pool does
   */
  public RunController(
      PartitionLauncher launcher, RunPlan plan, RunListener listener, Executor threads) {
    this.launcher = launcher;
    this.plan = plan;
    this.listener = listener;
    watched = plan.options().watch();
    controls = new ControlRequests(plan.options().startPaused());
    CoordinatorContext context =
        CoordinatorContext.create(plan, controls, listener, threads, new MonotonicEpochClock());
    merger = context.merger();
    pendingCalls = context.pendingCalls();
    injections = context.injections();
    partitions = context.partitions();
    coordinator =
        plan.options().realTime()
            ? new RealTimeCoordinator(plan, context)
            : new LogicalCoordinator(plan, context);
  }

  /** Builds and places a model on this server alone, without running it. */
  public static Structure describe(PartitionLauncher launcher, RunPlan plan, Executor threads) {
    RunController dryRun = new RunController(launcher, plan, new RunListener() {}, threads);
    try {
      dryRun.partitions.open(launcher::open, 0);
      dryRun.build();
      return dryRun.describe();
    } catch (RunStoppedException e) {
      throw new FailureException(
          e.failure().map(Failure::blame).orElse(Failure.Blame.FARM),
          String.valueOf(e.getMessage()));
    } finally {
      dryRun.partitions.beginShutdown();
      LoggedTasks.run(dryRun::finishWorkers, dryRun.partitions::close);
    }
  }

  /** Executes the run. When this returns or throws, no server holds a worker for the run. */
  public RunOutcome run() {
    long began = System.nanoTime();
    long started = 0;
    try {
      try {
        setUp();
        started = System.nanoTime();
        listener.started();
        coordinator.simulate();
      } catch (RunStoppedException e) {
        stopped = e;
      }
      long ended = System.nanoTime();
      return started == 0
          ? shutDown((ended - began) / 1e9, 0)
          : shutDown((started - began) / 1e9, (ended - started) / 1e9);
    } finally {
      LoggedTasks.run(controls::close, injections::close, coordinator::close, partitions::close);
    }
  }

  public void cancel() {
    controls.cancel();
  }

  public void pause() {
    controls.setPaused(true);
  }

  public void resume() {
    controls.setPaused(false);
  }

  /** Makes {@code iterations} more iterations, and then pauses. */
  public void step(long iterations) {
    if (plan.options().realTime()) {
      throw new FailureException(
          Failure.Blame.USAGE, "A real-time run can be paused, but not stepped.");
    }
    controls.step(iterations);
  }

  /** Starts or stops state events. Starting emits the current state of every atomic. */
  public void setWatching(boolean on) {
    watched |= on;
    controls.submit(
        unused -> partitions.broadcast(new Request.Watch(on), Reply.DoneWithEvents.class));
  }

  /**
   * Injects an external input, and blocks until the run's thread has sent it to the partitions. In
   * logical time that happens after the current step, however long the step takes.
   *
   * @return completes once every partition has answered; with a {@link FailureException} if the
   *     input is refused, or the run ends first
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is what this method returns.
  public CompletableFuture<InjectionReceipt> inject(Injection injection) {
    if (!controls.isPaused()) {
      awaitRoomForInput(); // A caller that has paused the run may be the one to resume it.
    }
    return controls
        .enqueue(running -> send(injection))
        .exceptionally(CompletableFuture::failedFuture)
        .join();
  }

  private CompletableFuture<InjectionReceipt> send(Injection injection) {
    return coordinator
        .inject(injection)
        .thenApply(
            receipt -> {
              listener.injected(injection, receipt);
              return receipt;
            });
  }

  /** Blocks while a real-time model has too many injections still to take, or until the end. */
  public void awaitRoomForInput() {
    coordinator.awaitRoomForInput();
  }

  /** The current structure; empty if the run is in a long step. */
  public Optional<Structure> structure() {
    return controls.submit(unused -> describe());
  }

  public RunProgress progress() {
    List<String> slow = pendingCalls.slowServers();
    return new RunProgress(
        controls.isPaused(),
        coordinator.iterations(),
        coordinator.time(),
        slow,
        slow.isEmpty() ? 0 : pendingCalls.longestSeconds(),
        coordinator.realTime());
  }

  private void setUp() {
    // The first partition builds the model while the others are still opening.
    CompletableFuture<Reply.Built> building = new CompletableFuture<>();
    partitions.forEach(
        partitions.all(),
        partition -> {
          partitions.open(launcher::open, partition);
          if (partition == 0) {
            building.complete(build());
          }
        });
    Reply.Built built = building.join();
    partitions.setPlacement(built.placement());
    listener.built(built);
    merger.releaseAll();
    partitions.forEach(
        partitions.all().subList(1, partitions.size()),
        partition -> transferPartition(partition, built));
    loaded = true;
    coordinator.prepare();
  }

  private Reply.Built build() {
    Request request =
        new Request.Build(plan.root().className(), plan.spec().args(), plan.options());
    return partitions.call(0, request, Reply.Built.class, step -> merger.releaseAll());
  }

  private void transferPartition(int partition, Reply.Built built) {
    Reply.Chunk chunk;
    do {
      partitions.throwIfStopped();
      chunk = partitions.call(0, new Request.ReadChunk(partition), Reply.Chunk.class);
      partitions.call(partition, new Request.WriteChunk(chunk.bytes()), Reply.Done.class);
    } while (!chunk.last());
    Request load =
        new Request.LoadPartition(plan.options(), built.sideEffects(), built.coupledTestInputs());
    partitions.call(partition, load, Reply.Done.class);
  }

  private Structure describe() {
    Request request = new Request.Describe(MAX_DESCRIBED);
    return partitions.call(0, request, Reply.Described.class).structure();
  }

  private RunOutcome shutDown(double setupSeconds, double simulateSeconds) {
    controls.close();
    partitions.beginShutdown();
    coordinator.beforeFinish();
    Optional<Failure> cause = Optional.ofNullable(stopped).flatMap(RunStoppedException::failure);
    if (loaded
        && (watched || merger.sawStructureChange() || finishedIdle())
        && partitions.responsive().contains(0)) {
      tryDuringShutdown(() -> finalStructure = describe());
    }
    Map<Integer, Reply.Finished> finished = finishWorkers();
    coordinator.afterFinish(finished);
    cause.ifPresent(coordinator::recordFailure);
    finished.values().forEach(reply -> merger.add(reply.lastEvents()));
    if (stopped == null) {
      warnOfUnknownActivities(finished.values());
    }
    merger.releaseAll();
    for (int partition : partitions.reachable()) {
      tryDuringShutdown(() -> collectFiles(partition));
    }
    merger.releaseAll();
    Map<String, Double> lastNumbers = new TreeMap<>();
    finished.values().stream()
        .flatMap(reply -> reply.lastNumbers().stream())
        .sorted(Comparator.comparing(Reply.LastNumber::stamp))
        .forEach(last -> lastNumbers.put(last.port(), last.value()));
    Optional<Failure> failure = Optional.ofNullable(stopped).flatMap(RunStoppedException::failure);
    return new RunOutcome(
        stopped != null && failure.isEmpty(),
        failure,
        progress(),
        setupSeconds,
        simulateSeconds,
        lastNumbers,
        Optional.ofNullable(finalStructure));
  }

  /** Whether the run finished at time 0, without input and after at most one iteration. */
  private boolean finishedIdle() {
    return stopped == null
        && plan.options().iterations() > coordinator.iterations()
        && plan.options().injections().isEmpty()
        && coordinator.iterations() <= 1
        && coordinator.time() <= 0;
  }

  /** Without this warning, a misspelt name would silently leave a real activity simulated. */
  private void warnOfUnknownActivities(Collection<Reply.Finished> replies) {
    Set<String> chosen = new TreeSet<>();
    replies.forEach(reply -> chosen.addAll(reply.activities()));
    Set<String> unknown = new TreeSet<>(plan.options().realActivities().keySet());
    unknown.removeAll(chosen);
    if (!unknown.isEmpty()) {
      merger.warn(
          "The model never chose an activity named "
              + String.join(" or ", unknown)
              + (chosen.isEmpty()
                  ? "."
                  : ". It chose: " + AbbreviatedList.ofNames(chosen, 5) + "."));
    }
  }

  private void collectFiles(int partition) {
    partitions.withPartition(
        partition, handle -> listener.files(partition, handle.files(), handle));
  }

  private Map<Integer, Reply.Finished> finishWorkers() {
    Map<Integer, Reply.Finished> finished = new ConcurrentSkipListMap<>();
    IntConsumer finish =
        partition ->
            finished.put(
                partition, partitions.call(partition, new Request.Finish(), Reply.Finished.class));
    partitions.forEach(
        partitions.responsive(), partition -> tryDuringShutdown(() -> finish.accept(partition)));
    return finished;
  }

  /** A failure of the task fails a run that had finished, but does not replace an earlier cause. */
  private void tryDuringShutdown(Runnable task) {
    try {
      task.run();
    } catch (RunStoppedException e) {
      synchronized (this) {
        if (stopped == null && e.failure().isPresent()) {
          stopped = e;
        } else if (stopped != null && !Objects.equals(e.getMessage(), stopped.getMessage())) {
          e.failure().map(Failure::message).ifPresent(merger::warn);
        }
      }
    }
  }
}
