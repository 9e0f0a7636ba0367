package devsoa.main.coordination;

import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.protocol.MonotonicClock;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Structure;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.simulation.workers.WrittenFile;
import devsoa.wsdl.ServerAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run, from opening its shares to closing them. One thread calls {@link #run}, once; any other
 * may steer it meanwhile. A request that cannot be met is answered by a {@link FailureException}.
 */
public final class RunController {
  /** No description of a model lists more components than this. */
  public static final int MAX_DESCRIBED = 50_000;

  private final PartitionLauncher farm;
  private final RunPlan plan;
  private final RunListener listener;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final PendingCalls waits;
  private final PartitionGroup shares;
  private final Coordinator coordinator;
  private volatile boolean watched;
  private boolean ready;
  private @Nullable RunStoppedException stopped;

  /**
   * Prepares a run, without starting anything.
   *
   * @param threads starts each task at once, as a cached thread pool does
   */
  public RunController(
      PartitionLauncher farm, RunPlan plan, RunListener listener, Executor threads) {
    this.farm = farm;
    this.plan = plan;
    this.listener = listener;
    watched = plan.options().watch();
    controls = new ControlRequests(plan.startPaused());
    merger = new EventMerger(listener);
    waits = new PendingCalls(plan.servers().stream().map(ServerAddress::toString).toList());
    shares = new PartitionGroup(plan, controls, merger, threads, waits);
    CoordinatorContext parts =
        new CoordinatorContext(
            shares, controls, merger, listener, waits, threads, new MonotonicClock());
    coordinator =
        plan.options().realTime()
            ? new RealTimeCoordinator(plan, parts)
            : new LogicalCoordinator(plan, parts);
  }

  /** Builds and places a model on this server alone, without running it. */
  public static Structure describe(PartitionLauncher farm, RunPlan plan, Executor threads) {
    RunController dry = new RunController(farm, plan, new RunListener() {}, threads);
    try {
      dry.shares.open(farm::open, 0);
      dry.build();
      return dry.describe();
    } catch (RunStoppedException e) {
      throw new FailureException(
          e.failure().map(Failure::blame).orElse(Failure.Blame.FARM),
          String.valueOf(e.getMessage()));
    } finally {
      dry.shares.beginEnding();
      dry.finishWorkers();
      dry.shares.close();
    }
  }

  /** Carries the run out. When it returns or throws, no server holds a worker for it. */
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
          ? end((ended - began) / 1e9, 0)
          : end((started - began) / 1e9, (ended - started) / 1e9);
    } finally {
      controls.close();
      coordinator.abandon();
      shares.close();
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

  /** Makes that many more iterations, and pauses. */
  public void step(long iterations) {
    if (plan.options().realTime()) {
      throw new FailureException(
          Failure.Blame.USAGE, "A real-time run can be paused, but not stepped.");
    }
    controls.step(iterations);
  }

  /** Starts or stops state events. Starting gives one for every atomic. */
  public void setWatching(boolean on) {
    watched |= on;
    controls.ask(
        unused ->
            shares.callEach(
                shares.all(), server -> new Request.Watch(on), Reply.DoneWithEvents.class));
  }

  /**
   * Gives the model a value from outside.
   *
   * @return the model time at which it arrives; empty if the run is in a long step, after which it
   *     will be taken
   */
  public Optional<Double> inject(Injection injection) {
    return controls.ask(running -> running.inject(injection));
  }

  /** The structure as it is now; empty if the run is in a long step. */
  public Optional<Structure> structure() {
    return controls.ask(unused -> describe());
  }

  public RunProgress progress() {
    List<String> slow = waits.describe();
    return new RunProgress(
        controls.isPaused(),
        coordinator.iterations(),
        coordinator.time(),
        slow,
        slow.isEmpty() ? 0 : waits.longestSeconds(),
        coordinator.realTime());
  }

  private void setUp() {
    List<Optional<Reply.Built>> opened =
        shares.each(
            shares.all(),
            server -> {
              shares.open(farm::open, server);
              return server == 0 ? Optional.of(build()) : Optional.empty();
            });
    Reply.Built built = opened.get(0).orElseThrow();
    shares.placed(built.placement());
    listener.built(built);
    merger.releaseAll();
    shares.each(shares.all().subList(1, shares.size()), server -> handOver(server, built));
    ready = true;
    coordinator.prepare();
  }

  private Reply.Built build() {
    Request request =
        new Request.Build(plan.root().className(), plan.spec().args(), plan.options());
    return shares.call(0, request, Reply.Built.class, merger::releaseAll);
  }

  private Reply handOver(int server, Reply.Built built) {
    Reply.Chunk piece;
    do {
      shares.check();
      piece = shares.call(0, new Request.ReadChunk(server), Reply.Chunk.class);
      shares.call(server, new Request.WriteChunk(piece.bytes()), Reply.Done.class);
    } while (!piece.last());
    return shares.call(
        server, new Request.LoadPartition(plan.options(), built.sideEffects()), Reply.Done.class);
  }

  private Structure describe() {
    return shares.call(0, new Request.Describe(MAX_DESCRIBED), Reply.Described.class).structure();
  }

  private RunOutcome end(double setupSeconds, double simulateSeconds) {
    controls.close();
    shares.beginEnding();
    coordinator.quieten();
    if (stopped != null && !plan.options().realTime()) {
      stopped.failure().flatMap(Failure::at).ifPresent(merger::dropAfter);
    }
    Optional<Structure> structure = Optional.empty();
    if (ready && (watched || merger.sawStructureChange()) && shares.responsive().contains(0)) {
      structure = attempt(this::describe);
    }
    Map<Integer, Reply.Finished> finished = finishWorkers();
    coordinator.windDown(finished);
    finished.values().forEach(end -> merger.add(end.lastEvents()));
    if (stopped == null) {
      warnOfUnknownActivities(finished.values());
    }
    merger.releaseAll();
    for (int server : shares.reachable()) {
      attempt(() -> shares.guard(server, () -> collectFiles(server)));
    }
    merger.releaseAll();
    Map<String, Double> lastNumbers = new TreeMap<>();
    finished.values().stream()
        .flatMap(end -> end.lastNumbers().stream())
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
        structure);
  }

  /** A misspelt name would otherwise leave a run simulated that was meant to be live. */
  private void warnOfUnknownActivities(Collection<Reply.Finished> ends) {
    Set<String> asked = new TreeSet<>();
    ends.forEach(end -> asked.addAll(end.activities()));
    Set<String> unknown = new TreeSet<>(plan.options().realActivities().keySet());
    unknown.removeAll(asked);
    if (!unknown.isEmpty()) {
      String text =
          "The model never chose an activity named "
              + String.join(" or ", unknown)
              + (asked.isEmpty()
                  ? "."
                  : ". It chose: " + String.join(", ", asked.stream().limit(20).toList()) + ".");
      merger.add(List.of(new Event.Warning(EventStamp.SETUP, text)));
    }
  }

  private List<WrittenFile> collectFiles(int server) {
    List<WrittenFile> files = shares.share(server).files();
    listener.files(server, files, shares.share(server));
    return files;
  }

  private Map<Integer, Reply.Finished> finishWorkers() {
    Map<Integer, Reply.Finished> finished = new ConcurrentSkipListMap<>();
    shares.each(
        shares.responsive(),
        server ->
            attempt(() -> shares.call(server, new Request.Finish(), Reply.Finished.class))
                .map(end -> finished.put(server, end)));
    return finished;
  }

  /** Trouble while ending fails a run that had finished, but does not hide an earlier reason. */
  private <T> Optional<T> attempt(Supplier<T> task) {
    try {
      return Optional.of(task.get());
    } catch (RunStoppedException e) {
      synchronized (this) {
        if (stopped == null && e.failure().isPresent()) {
          stopped = e;
        } else {
          e.failure().ifPresent(this::mention);
        }
      }
      return Optional.empty();
    }
  }

  private void mention(Failure failure) {
    if (stopped == null || !failure.message().equals(stopped.getMessage())) {
      merger.add(List.of(new Event.Warning(EventStamp.SETUP, failure.message())));
    }
  }
}
