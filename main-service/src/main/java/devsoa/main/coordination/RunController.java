package devsoa.main.coordination;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.Position;
import devsoa.main.history.Resumption;
import devsoa.main.history.RunHistory;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Structure;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.wsdl.ServerAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Executes one run, through as many attempts as it needs. One thread calls {@link #run}, once;
 * other threads may control the run meanwhile. A request that cannot be met throws {@link
 * FailureException}.
 */
public final class RunController {
  /** How long a run that is saved on cancellation waits for the end of a step. */
  private static final long STEP_GRACE_SECONDS = 3;

  private final RunOptions options;
  private final RunListener listener;
  private final ControlRequests controls;
  private final @Nullable CheckpointTracker tracker;
  private final AttemptSequence attempts;
  private final SnapshotTimer snapshots;

  /** The further inputs of a resumed run that are not yet part of its history. */
  private final Queue<Injection> newInputs = new ArrayDeque<>();

  private volatile boolean watched;
  private long startedNanos;

  /**
   * Prepares a run, without starting anything.
   *
   * @param threads must start each task immediately, as a cached thread pool does
   * @param snapshotFolder empty if the run is never to be saved, moved or recovered
   */
  public RunController(
      PartitionLauncher launcher,
      RunPlan plan,
      RunListener listener,
      Executor threads,
      Optional<Path> snapshotFolder) {

    this.listener = listener;
    options = plan.options();
    watched = options.watch();
    controls = new ControlRequests(options.startPaused());
    plan.spec().resumption().map(Resumption::newInputs).ifPresent(newInputs::addAll);
    Checkpoint start =
        plan.spec()
            .resumption()
            .map(Resumption::checkpoint)
            .orElse(new Checkpoint(RunHistory.EMPTY, Optional.empty(), ""));
    tracker =
        snapshotFolder
            .filter(unused -> !options.realTime())
            .map(folder -> new CheckpointTracker(start, folder, listener))
            .orElse(null);
    attempts =
        new AttemptSequence(
            new RunAttempt.Shared(
                launcher,
                controls,
                listener,
                threads,
                tracker,
                new HashSet<>(),
                this::scheduleVacate),
            plan);
    snapshots = new SnapshotTimer(controls, this::takeSnapshotIfUseful);
  }

  /** Nothing would load the snapshot of a run that can neither lose a server nor be continued. */
  private void takeSnapshotIfUseful() {
    if (servers().size() > 1 || options.checkpoint() || listener.storesSnapshots()) {
      attempts.current().saveBetweenSteps();
    }
  }

  /** Builds and places a model on this server alone, without running it. */
  public static Structure describe(PartitionLauncher launcher, RunPlan plan, Executor threads) {
    RunAttempt dryRun =
        new RunController(launcher, plan, new RunListener() {}, threads, Optional.empty())
            .attempts.current();
    try {
      return dryRun.describeOnly();
    } catch (RunStoppedException e) {
      throw new FailureException(
          e.failure().map(Failure::blame).orElse(Failure.Blame.FARM),
          String.valueOf(e.getMessage()));
    } finally {
      LoggedTasks.run(dryRun::discard, dryRun::close);
    }
  }

  /** Executes the run. When this returns or throws, no server holds a worker for the run. */
  public RunOutcome run() {
    long began = System.nanoTime();
    try {
      while (true) {
        RunStoppedException stopped = startAndSimulate();
        Optional<Failure> cause =
            Optional.ofNullable(stopped).flatMap(RunStoppedException::failure);
        if (cause.filter(attempts::recoverFrom).isPresent()) {
          continue;
        }
        long ended = System.nanoTime();
        RunOutcome outcome = shutDown(stopped);
        // A server that is lost now may have held the model's last output, or its files.
        if (stopped != null || outcome.failure().filter(attempts::recoverFrom).isEmpty()) {
          long started = startedNanos == 0 ? ended : startedNanos;
          return outcome.withSeconds((started - began) / 1e9, (ended - started) / 1e9);
        }
      }
    } finally {
      LoggedTasks.run(snapshots::close, controls::close, attempts::close);
    }
  }

  /** Runs the current attempt, and those that moves replace it with. Null if the run finished. */
  private @Nullable RunStoppedException startAndSimulate() {
    try {
      requireLimitsAhead();
      attempts.start();
      if (startedNanos == 0) {
        injectNewInputs();
        startedNanos = System.nanoTime();
        listener.started();
        if (tracker != null) {
          snapshots.start(attempts.current().snapshotSchedule());
        }
      }
      simulate();
      if (options.checkpoint()) {
        attempts.current().saveBetweenSteps();
      }
      return null;
    } catch (RunStoppedException e) {
      return e;
    }
  }

  @SuppressWarnings("ReferenceEquality") // An attempt is equal only to itself.
  private void simulate() {
    while (true) {
      RunAttempt simulating = attempts.current();
      try {
        simulating.simulate();
        return;
      } catch (RunStoppedException e) {
        if (attempts.current() == simulating) {
          throw e;
        }
        attempts.closeReplaced();
      }
    }
  }

  private RunOutcome shutDown(@Nullable RunStoppedException stopped) {
    controls.close();
    RunStoppedException cause = stopped == null ? null : attempts.explain(stopped);
    boolean resumable =
        cause == null
            || cause.failure().map(failure -> failure.blame() == Failure.Blame.FARM).orElse(true);
    Optional<Checkpoint> checkpoint = Optional.empty();
    if (tracker != null && options.checkpoint() && resumable && startedNanos != 0) {
      if (cause != null) {
        attempts.current().saveAfterStop();
      }
      checkpoint = Optional.of(tracker.checkpoint());
    }
    return attempts
        .current()
        .shutDown(cause, watched || attempts.hasContinued())
        .withCheckpoint(checkpoint);
  }

  private void requireLimitsAhead() {
    RunHistory saved = tracker == null ? RunHistory.EMPTY : tracker.checkpoint().history();
    Position position = saved.position();
    if (position.iteration() > options.iterations()
        || Math.max(position.time(), saved.shown().time()) > options.until()) {
      throw new RunStoppedException(
          Failure.Blame.USAGE,
          "The checkpoint is at iteration %d and time %s, which is past this run's limit. Limits count from the start of the first run."
              .formatted(position.iteration(), position.time()));
    }
  }

  private void injectNewInputs() {
    while (!newInputs.isEmpty()) {
      try {
        InjectionReceipt receipt = attempts.current().schedule(newInputs.element()).join();
        newInputs.remove();
        // The workers warn of the other problems when the input is due, or at the end of the run.
        if (receipt.delivered()) {
          receipt.warnings().forEach(attempts.current().merger()::warn);
        }
      } catch (CompletionException e) {
        if (e.getCause() instanceof FailureException refusal) {
          throw new RunStoppedException(refusal.failure());
        }
        throw e;
      }
    }
  }

  /** Stops the run. A run that is to be saved first waits a little for the end of its step. */
  public void cancel() {
    if (tracker == null || !options.checkpoint()) {
      controls.cancel();
      return;
    }
    CompletableFuture<?> unused =
        controls.enqueue(
            () -> {
              attempts.current().saveBetweenSteps();
              controls.cancel();
              return true;
            });
    cancelAfterGrace(tracker);
  }

  /** A snapshot that is being taken is waited for, since it may be the one to save. */
  private void cancelAfterGrace(CheckpointTracker saving) {
    CompletableFuture.delayedExecutor(STEP_GRACE_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(
            () -> {
              if (saving.isTakingSnapshot()) {
                cancelAfterGrace(saving);
              } else {
                controls.cancel();
              }
            });
  }

  public void pause() {
    controls.setPaused(true);
  }

  public void resume() {
    controls.setPaused(false);
  }

  /** Makes {@code iterations} more iterations, and then pauses. */
  public void step(long iterations) {
    if (options.realTime()) {
      throw usage("A real-time run can be paused, but not stepped.");
    }
    controls.step(iterations);
  }

  /** Starts or stops state events. Starting emits the current state of every atomic. */
  public void setWatching(boolean on) {
    watched |= on;
    controls.submit(
        () -> {
          attempts.setWatching(on);
          return on;
        });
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
        .enqueue(() -> send(injection))
        .exceptionally(CompletableFuture::failedFuture)
        .join();
  }

  private CompletableFuture<InjectionReceipt> send(Injection injection) {
    return attempts
        .current()
        .inject(injection)
        .thenApply(
            receipt -> {
              listener.injected(injection, receipt);
              return receipt;
            });
  }

  /** Blocks while a real-time model has too many injections still to take, or until the end. */
  public void awaitRoomForInput() {
    attempts.current().awaitRoomForInput();
  }

  /**
   * Saves the run after its current step. The snapshot's file is valid only while {@code writer}
   * runs, which is on the run's thread. What the writer throws goes to the caller alone.
   */
  public <T> T checkpoint(Function<Checkpoint, T> writer) {
    CheckpointTracker saved = requireTracker("saved");
    return await(
        () -> {
          attempts.current().saveBetweenSteps();
          Checkpoint checkpoint = saved.checkpoint();
          return CompletableFuture.supplyAsync(() -> writer.apply(checkpoint), Runnable::run);
        });
  }

  /**
   * Moves a component after the current step, with the atomics that share state with it. If the
   * move is refused, the run goes on as before.
   */
  public void move(String path, ServerAddress server) {
    requireTracker("moved");
    await(
        () -> {
          attempts.relocate(layout -> layout.assigning(path, server));
          return CompletableFuture.completedFuture(true);
        });
  }

  /** Makes the run leave its draining servers after the current step or the set-up. */
  private void scheduleVacate() {
    CompletableFuture<?> unused =
        controls.enqueue(
            () -> {
              vacate(attempts.current().drainingServers());
              return true;
            });
  }

  /** Leaves all the servers in one move, since a draining server takes no new partition. */
  private void vacate(List<ServerAddress> draining) {
    if (tracker == null || draining.isEmpty()) {
      return;
    }
    String servers =
        draining.size() == 1
            ? "server %s, which is being drained".formatted(draining.get(0))
            : "servers %s, which are being drained"
                .formatted(
                    draining.stream().map(Object::toString).collect(Collectors.joining(", ")));
    try {
      attempts.relocate(layout -> layout.without(draining));
      listener.notice("The run has left " + servers + ".");
    } catch (RunStoppedException e) {
      if (!e.isUsageError()) {
        throw e;
      }
      attempts.current().merger().warn("The run cannot leave " + servers + ". " + e.getMessage());
    }
  }

  /** The run's present servers, in the order of its partitions. */
  public List<ServerAddress> servers() {
    return attempts.current().layout().servers();
  }

  /** Gives {@code mapper} the current structure and servers; empty if the run is in a long step. */
  public <T> Optional<T> structure(BiFunction<Structure, List<String>, T> mapper) {
    return controls.submit(
        () -> mapper.apply(attempts.current().describe(), attempts.current().layout().names()));
  }

  /** During a recovery, the position is that at which the loss was seen. */
  public RunProgress progress() {
    RunProgress progress = attempts.current().progress();
    return tracker != null && attempts.isRecovering()
        ? progress.recoveringTo(tracker.position())
        : progress;
  }

  private CheckpointTracker requireTracker(String participle) {
    if (tracker == null) {
      throw usage("Only a run in logical time can be " + participle + ".");
    }
    return tracker;
  }

  /** Runs a command after the current step, and waits for the future that it returns. */
  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is awaited too.
  private <T> T await(Supplier<CompletableFuture<T>> command) {
    try {
      return controls.enqueue(command).thenCompose(Function.identity()).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static FailureException usage(String message) {
    return new FailureException(Failure.Blame.USAGE, message);
  }
}
