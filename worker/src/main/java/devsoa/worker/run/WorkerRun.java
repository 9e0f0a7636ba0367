package devsoa.worker.run;

import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.Credit;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.MonotonicEpochClock;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.RunSeeds;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.worker.draws.RunDraws;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.StructureDescriber;
import devsoa.worker.placement.Partitioner;
import devsoa.worker.placement.Placement;
import devsoa.worker.run.logical.LogicalPartition;
import devsoa.worker.run.logical.RecordingPlayer;
import devsoa.worker.run.logical.SimulatorCallHandler;
import devsoa.worker.run.logical.WrittenFileTracker;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.run.partition.WorkerPartition;
import devsoa.worker.run.realtime.RealTimePartition;
import devsoa.worker.serialization.ModelSerializer;
import devsoa.worker.serialization.NoSnapshotException;
import devsoa.worker.serialization.RestoredModel;
import devsoa.worker.serialization.SavedState;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one run in a worker, from {@link Request.Open} to {@link Request.Finish}. */
final class WorkerRun {
  private static final long WORKING_REPLY_NANOS = 400_000_000;
  private static final double SLOW_CALL_SECONDS = 0.25;
  private static final int SLOW_CALL_REPORT_TICKS = 10;

  private final Request.Open open;
  private final FrameWriter writer;
  private final CurrentStepFile stepFile;
  private final Runnable halt;
  private final AtomicInvoker invoker = new AtomicInvoker();
  private final EventBuffer events = new EventBuffer(invoker);
  private final RunDraws draws =
      new RunDraws(events::reportFirstDraw, events::reportUnrepeatableCall);
  private final TransitionWatchdog watchdog = new TransitionWatchdog();
  private final JvmLeakCheck leakCheck = new JvmLeakCheck();
  private final ModelLoader loader;
  private final ModelSerializer serializer;
  private final FailureDescriber failures;
  private final ChunkedTransfer chunks;
  private final SimulatorCallHandler simulators;
  private final SnapshotHandler snapshots;
  private @Nullable PartitionContext context;

  /** Of a model from a snapshot, until the other partitions have been sent their parts. */
  private @Nullable SavedState restoredState;

  private volatile @Nullable WorkerPartition partition;
  private volatile boolean failed;
  private volatile @Nullable Failure unreportedFailure;
  private volatile int buildingSince = -1;

  /** Released on a failure, so that there is room to report it even if the heap is full. */
  @SuppressWarnings("UnusedVariable")
  private volatile byte @Nullable [] heapReserve = new byte[1 << 20];

  /** Binds the calling thread to this run, and redirects the console to the event buffer. */
  WorkerRun(Request.Open open, FrameWriter writer, CurrentStepFile stepFile, Runnable halt) {
    this.halt = halt;
    this.stepFile = stepFile;
    stepFile.clear();
    this.open = open;
    this.writer = writer;
    writer.setMaxFrameBytes(open.maxFrameBytes());
    loader = new ModelLoader(open.classPath());
    serializer = new ModelSerializer(loader);
    failures = new FailureDescriber(loader, events, invoker);
    chunks = new ChunkedTransfer(open.maxFrameBytes());
    simulators = new SimulatorCallHandler(loader, serializer, events, invoker);
    invoker.bindToThread();
    draws.install();
    watchdog.watch(List.of(invoker));
    events.setOverflowHandler(() -> writer.reply(() -> workingReply("")));
    Thread.currentThread().setContextClassLoader(loader.classes());
    System.setOut(events.console(false));
    System.setErr(events.console(true));
    snapshots =
        new SnapshotHandler(serializer, leakCheck, new WrittenFileTracker(open.writableFolders()));
  }

  /** Ensures that the request gets a reply, now or later, whatever the model does. */
  void handle(Request request) {
    Failure earlier = unreportedFailure;
    unreportedFailure = null;
    try {
      if (earlier != null) {
        writer.reply(() -> new Reply.Failed(earlier, events.drain()));
      } else if (request instanceof Request.WarmUp
          && partition instanceof RealTimePartition realTime) {
        realTime.warmUp();
      } else {
        Reply reply = answer(request);
        writer.reply(() -> reply);
      }
    } catch (NoSnapshotException e) {
      writer.reply(() -> new Reply.NoSnapshot(String.valueOf(e.getMessage())));
    } catch (Throwable thrown) {
      heapReserve = null;
      Failure failure = failures.of(thrown).orAt(events.endOfStep());
      failed |= failure.blame() != Failure.Blame.USAGE;
      writer.reply(() -> new Reply.Failed(failure, events.drain()));
    }
  }

  /** Passes a {@link PushFrame.Bundle} or a {@link Credit} to the real-time partition. */
  void receive(Frame frame) throws DamagedFrameException {
    if (partition instanceof RealTimePartition realTime) {
      realTime.receive(frame);
    }
  }

  /** Called every {@link TransitionWatchdog#TICK_MILLIS}, from a thread that runs no model code. */
  void tick() {
    RealTimePartition realTime = startedRealTimePartition();
    // Time spent waiting for credit does not count against the limit on one call.
    if (realTime == null || !realTime.isWaitingForCredit()) {
      watchdog.tick();
    }
    if (failed) {
      return;
    }
    double limit = open.transitionSeconds();
    int since = buildingSince;
    boolean stuckBuilding =
        since >= 0 && (watchdog.ticks() - since) * TransitionWatchdog.TICK_MILLIS >= limit * 1000;
    Optional<AtomicInvoker> stuck =
        stuckBuilding ? Optional.of(invoker) : watchdog.slowerThan(limit);
    if (stuck.isPresent()) {
      fail(failures.stuck(stuck.get(), limit));
      return;
    }
    Optional<Failure> lagging = realTime == null ? Optional.empty() : realTime.lagFailure();
    if (lagging.isPresent()) {
      fail(lagging.get());
      return;
    }
    String function =
        watchdog.slowerThan(SLOW_CALL_SECONDS).map(TransitionWatchdog::describe).orElse("");
    boolean replyOverdue = writer.nanosSinceLastReply() > WORKING_REPLY_NANOS;
    boolean slowCallReportDue =
        !function.isEmpty() && watchdog.ticks() % SLOW_CALL_REPORT_TICKS == 0;
    if (realTime != null && (replyOverdue || slowCallReportDue)) {
      realTime.reportRunningFunction(function);
    }
    if (replyOverdue) {
      writer.reply(() -> workingReply(function));
    }
  }

  /** Reports a model's call of {@code System.exit}, and returns whether there was such a call. */
  boolean reportExit() {
    Optional<Failure> failure = failures.exit();
    failure.ifPresent(this::fail);
    return failure.isPresent();
  }

  private Reply answer(Request request) {
    WorkerPartition running = partition;
    if (request instanceof Request.Finish) {
      return finish();
    }
    if (request instanceof Request.PerSimulator perSimulator) {
      // These operations take no seed, so the model stays random.
      draws.setSeed(RunSeeds.fresh());
      return simulators.handle(perSimulator);
    }
    if (request instanceof Request.Describe describe) {
      ModelNetwork network = requireContext(request).network();
      Supplier<Reply> task =
          () -> new Reply.Described(StructureDescriber.describe(network, describe.limit()));
      return running == null ? task.get() : running.betweenSteps(task);
    }
    if (request instanceof Request.ReadChunk read) {
      return chunks.next(read.partition(), () -> pack(read));
    }
    if (running instanceof LogicalPartition logical
        && request instanceof Request.TakeSnapshot take) {
      ModelNetwork network = requireContext(request).network();
      chunks.discard(open.partition());
      return chunks.next(open.partition(), () -> snapshots.take(logical, network, take.now()));
    }
    if (request instanceof Request.ReadSnapshotChunk) {
      return chunks.next(
          open.partition(),
          () -> {
            throw WorkerPartition.unexpected(request);
          });
    }
    if (running == null) {
      return setUp(request);
    }
    restoredState = null;
    events.markBuilt();
    return running.handle(request);
  }

  /** Answers the requests that come before the partition exists. */
  private Reply setUp(Request request) {
    if (request instanceof Request.Build build) {
      draws.setSeed(build.options().seed());
      return place(new ModelNetwork(construct(build), 0), build.options(), List.of());
    }
    if (request instanceof Request.Restore restore) {
      draws.setSeed(restore.options().seed());
      RestoredModel model = events.withConsoleMuted(() -> snapshots.load(chunks.takeReceived()));
      restoredState = model.state();
      if (open.servers().size() == 1) {
        model.network().root().atomics().forEach(atomic -> atomic.setPartition(0));
      }
      return place(model.network(), restore.options(), restore.keptPartitions());
    }
    if (request instanceof Request.WriteChunk write) {
      chunks.add(write.bytes());
    } else if (request instanceof Request.LoadPartition load) {
      draws.setSeed(load.options().seed());
      byte[] bytes = chunks.takeReceived().get(0);
      RestoredModel model =
          events.withConsoleMuted(
              () -> snapshots.withFiles(serializer.unpackPartition(bytes, open.partition())));
      createPartition(model.network(), model.state(), load.options(), load.sideEffects());
      requireContext(request).testInputs().addAll(load.coupledTestInputs());
    } else {
      throw WorkerPartition.unexpected(request);
    }
    return new Reply.Done();
  }

  private byte[] pack(Request.ReadChunk request) {
    ModelNetwork network = requireContext(request).network();
    int to = request.partition();
    return events.withConsoleMuted(
        () -> serializer.packPartition(network, to, restoredStateOf(to)));
  }

  private @Nullable SavedState restoredStateOf(int index) {
    return restoredState == null ? null : restoredState.forPartition(index);
  }

  private Component construct(Request.Build request) {
    buildingSince = watchdog.ticks();
    try {
      return loader.build(request.root(), request.args(), events::warn);
    } finally {
      buildingSince = -1;
    }
  }

  private Reply place(ModelNetwork network, RunOptions options, List<Integer> keptPartitions) {
    int servers = open.servers().size();
    Placement placement =
        Partitioner.place(
            network, loader, serializer, options, servers, keptPartitions, events::warn);
    SideEffectSummary sideEffects =
        new SideEffectSummary(
            placement.changesStructure(),
            options.realTime() || options.threads() > 1
                ? List.copyOf(placement.atomicsSharingState())
                : List.of());
    PartitionContext created = createPartition(network, restoredStateOf(0), options, sideEffects);
    if (options.realTime() && options.dropLinkDelays()) {
      RecordingPlayer.bypassedIn(network)
          .forEach(entry -> events.add(new Event.Recorded(EventStamp.SETUP, entry), 64));
    }
    return new Reply.Built(
        network.root().name(),
        placement.placed(),
        servers > 1 ? created.testInputs().ofCoupledModels() : List.of(),
        network.originalSize(),
        sideEffects,
        events.drain());
  }

  private PartitionContext createPartition(
      ModelNetwork network,
      @Nullable SavedState saved,
      RunOptions options,
      SideEffectSummary sideEffects) {
    context = PartitionContext.of(network, options, open.servers(), serializer, events);
    partition =
        options.realTime()
            ? new RealTimePartition(
                context, sideEffects, serializer, new MonotonicEpochClock(), writer, this::failWith)
            : new LogicalPartition(context, saved, sideEffects, watchdog, stepFile);
    return context;
  }

  private PartitionContext requireContext(Request request) {
    if (context == null) {
      throw WorkerPartition.unexpected(request);
    }
    return context;
  }

  private Reply finish() {
    WorkerPartition running = partition;
    boolean stopped = running == null || running.finish();
    simulators.finish();
    Reply reply =
        new Reply.Finished(
            stopped && !failed && leakCheck.isClean(),
            context == null || !stopped ? List.of() : context.observer().lastNumbers(),
            context == null ? List.of() : context.observer().activities(),
            snapshots.unchangedRestoredFiles(),
            running == null ? Optional.empty() : running.health(),
            events.drain());
    loader.close();
    return reply;
  }

  private @Nullable RealTimePartition startedRealTimePartition() {
    return partition instanceof RealTimePartition realTime && realTime.hasStarted()
        ? realTime
        : null;
  }

  private Reply workingReply(String runningFunction) {
    if (startedRealTimePartition() != null) {
      // Events go in reports.
      return new Reply.Working(runningFunction, EventStamp.SETUP, List.of());
    }
    EventStamp reached = reached();
    List<Event> buffered = events.drain();
    // If no model function is running, an unsent final reply may already hold earlier events.
    boolean inStep = watchdog.slowerThan(0).isPresent();
    return new Reply.Working(runningFunction, inStep ? reached : EventStamp.SETUP, buffered);
  }

  private EventStamp reached() {
    Optional<AtomicInvoker> slow = watchdog.slowerThan(SLOW_CALL_SECONDS);
    if (slow.isPresent() && partition instanceof LogicalPartition logical) {
      return logical.reachedBy(slow.get());
    }
    EventStamp step = events.endOfStep();
    return EventStamp.startOf(step.tag(), step.iteration());
  }

  /** Reports what another thread than the one that handles requests has thrown. */
  void failWith(Throwable thrown) {
    heapReserve = null;
    try {
      fail(failures.of(thrown));
    } catch (Throwable cannotReport) {
      // The server sees that the worker has ended, and fails the run.
      halt.run();
    }
  }

  /** Reports a failure that occurred outside {@link #handle}. */
  private void fail(Failure cause) {
    Failure failure = cause.orAt(events.endOfStep());
    failed = true;
    if (startedRealTimePartition() != null
        || !writer.reply(() -> new Reply.Failed(failure, events.drain()))) {
      if (partition instanceof RealTimePartition realTime) {
        realTime.reportFailure(failure);
      } else {
        unreportedFailure = failure;
      }
    }
  }
}
