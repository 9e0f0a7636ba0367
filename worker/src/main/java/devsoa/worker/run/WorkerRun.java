package devsoa.worker.run;

import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.IncomingBundle;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.StructureDescriber;
import devsoa.worker.placement.Partitioner;
import devsoa.worker.placement.Placement;
import devsoa.worker.run.logical.LogicalPartition;
import devsoa.worker.run.logical.PerSimulatorHandler;
import devsoa.worker.run.logical.RecordingPlayer;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.run.partition.WorkerPartition;
import devsoa.worker.run.realtime.RealTimePartition;
import devsoa.worker.serialization.ModelSerializer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a worker holds from {@link Request.Open} to {@link Request.Finish}. */
public final class WorkerRun {
  private static final long WORKING_NANOS = 400_000_000;
  private static final double BUSY_SECONDS = 0.5;
  private static final int BUSY_TICKS = 10;

  private final Request.Open open;
  private final FrameWriter outlet;
  private final AtomicInvoker turn = new AtomicInvoker();
  private final EventBuffer journal = new EventBuffer(turn);
  private final TransitionWatchdog watchdog = new TransitionWatchdog();
  private final JvmLeakCheck residue = new JvmLeakCheck();
  private final ModelLoader loader;
  private final ModelSerializer transfer;
  private final FailureDescriber diagnosis;
  private final ChunkedTransfer handover;
  private final PerSimulatorHandler simulators;
  private @Nullable PartitionContext stage;
  private volatile @Nullable WorkerPartition share;
  private volatile boolean failed;
  private volatile @Nullable Failure unreported;
  private volatile int buildingSince = -1;

  /** Let go when the heap is full, to leave room for saying so. */
  @SuppressWarnings("UnusedVariable")
  private volatile byte @Nullable [] reserve = new byte[1 << 20];

  /** Takes over the calling thread and the process's console. */
  WorkerRun(Request.Open open, FrameWriter outlet) {
    this.open = open;
    this.outlet = outlet;
    outlet.limit(open.maxFrameBytes());
    loader = new ModelLoader(open.classPath());
    transfer = new ModelSerializer(loader);
    diagnosis = new FailureDescriber(loader, journal, turn);
    handover = new ChunkedTransfer(open.maxFrameBytes());
    simulators = new PerSimulatorHandler(loader, transfer, journal, turn);
    turn.bindToThread();
    watchdog.watch(List.of(turn));
    journal.spillBy(() -> sendSoFar(""));
    Thread.currentThread().setContextClassLoader(loader.classLoader());
    System.setOut(journal.console(false));
    System.setErr(journal.console(true));
  }

  public static FailureException unexpected(Request request) {
    return new FailureException(
        Failure.Blame.FARM,
        "A worker was asked to " + request.getClass().getSimpleName() + " out of turn.");
  }

  /** Sees to it that the request is answered, now or later, whatever the model does. */
  void handle(Request request) {
    Failure earlier = unreported;
    unreported = null;
    try {
      if (earlier != null) {
        outlet.answer(() -> new Reply.Failed(earlier, journal.take()));
      } else if (request instanceof Request.WarmUp && share instanceof RealTimePartition paced) {
        paced.warm();
      } else {
        Reply reply = answer(request);
        outlet.answer(() -> reply);
      }
    } catch (Throwable thrown) {
      reserve = null;
      Failure failure = diagnosis.of(thrown);
      failed |= failure.blame() != Failure.Blame.USAGE;
      outlet.answer(() -> new Reply.Failed(failure, journal.take()));
    }
  }

  void take(IncomingBundle incoming) throws DamagedFrameException {
    if (share instanceof RealTimePartition paced) {
      paced.take(incoming);
    }
  }

  /** Called every {@link TransitionWatchdog#TICK_MILLIS}, from a thread that runs no model code. */
  void tick() {
    watchdog.tick();
    if (failed) {
      return;
    }
    double limit = open.transitionSeconds();
    int since = buildingSince;
    boolean stuckBuilding =
        since >= 0 && (watchdog.ticks() - since) * TransitionWatchdog.TICK_MILLIS >= limit * 1000;
    Optional<AtomicInvoker> stuck = stuckBuilding ? Optional.of(turn) : watchdog.slowerThan(limit);
    if (stuck.isPresent()) {
      fail(diagnosis.stuck(stuck.get(), limit));
      return;
    }
    String doing =
        watchdog.slowerThan(BUSY_SECONDS / 2).map(TransitionWatchdog::describe).orElse("");
    if (outlet.silenceNanos() > WORKING_NANOS
        || (isPacing() && !doing.isEmpty() && watchdog.ticks() % BUSY_TICKS == 0)) {
      sendSoFar(doing);
    }
  }

  /** Returns whether it was the model that is making the JVM exit. */
  boolean reportExit() {
    Optional<Failure> failure = diagnosis.exit();
    failure.ifPresent(this::fail);
    return failure.isPresent();
  }

  private Reply answer(Request request) {
    WorkerPartition running = share;
    if (request instanceof Request.Finish) {
      return finish();
    }
    if (request instanceof Request.PerSimulator perSimulator) {
      return simulators.handle(perSimulator);
    }
    if (request instanceof Request.Describe describe) {
      ModelNetwork network = stage(request).network();
      return new Reply.Described(
          running == null
              ? StructureDescriber.describe(network, describe.limit())
              : running.between(() -> StructureDescriber.describe(network, describe.limit())));
    }
    if (running != null && !(request instanceof Request.ReadChunk)) {
      journal.finishBuilding();
      return running.handle(request);
    }
    if (request instanceof Request.Build build) {
      return build(build);
    }
    if (request instanceof Request.ReadChunk pack) {
      ModelNetwork network = stage(request).network();
      return handover.next(
          pack.server(),
          () -> journal.quietly(() -> transfer.packPartition(network, pack.server())));
    }
    if (request instanceof Request.WriteChunk unpack) {
      handover.add(unpack.bytes());
    } else if (request instanceof Request.LoadPartition adopt) {
      stage(
          journal.quietly(() -> transfer.unpackPartition(handover.whole(), open.partition())),
          adopt.options(),
          adopt.sideEffects());
    } else {
      throw unexpected(request);
    }
    return new Reply.Done();
  }

  private Reply build(Request.Build request) {
    Component root;
    buildingSince = watchdog.ticks();
    try {
      root = loader.build(request.root(), request.args(), journal::warn);
    } finally {
      buildingSince = -1;
    }
    ModelNetwork network = new ModelNetwork(root, 0);
    RunOptions options = request.options();
    Placement placement =
        Partitioner.place(network, loader, transfer, options, open.servers().size(), journal::warn);
    SideEffectSummary ties =
        new SideEffectSummary(
            placement.changesStructure(),
            options.realTime() || options.threads() > 1
                ? List.copyOf(placement.atomicsSharingState())
                : List.of());
    stage(network, options, ties);
    if (options.realTime() && options.dropLinkDelays()) {
      RecordingPlayer.bypassedIn(network)
          .forEach(entry -> journal.add(new Event.Recorded(EventStamp.SETUP, entry), 64));
    }
    return new Reply.Built(
        root.name(),
        placement.placed(),
        StructureDescriber.inputPorts(root),
        StructureDescriber.testInputs(root),
        network.originalSize(),
        ties,
        journal.take());
  }

  private void stage(ModelNetwork network, RunOptions options, SideEffectSummary ties) {
    PartitionContext ready =
        PartitionContext.of(network, options, open.servers(), transfer, turn, journal);
    stage = ready;
    share =
        options.realTime()
            ? new RealTimePartition(ready, ties, transfer, outlet, this::failWith)
            : new LogicalPartition(ready, ties, watchdog);
  }

  private PartitionContext stage(Request request) {
    if (stage == null) {
      throw unexpected(request);
    }
    return stage;
  }

  private Reply finish() {
    WorkerPartition running = share;
    boolean stopped = running == null || running.finish();
    simulators.finish();
    Reply reply =
        new Reply.Finished(
            stopped && !failed && residue.isNone(),
            stage == null || !stopped ? List.of() : stage.scribe().lastNumbers(),
            stage == null ? List.of() : stage.scribe().activities(),
            running == null ? Optional.empty() : running.health(),
            journal.take());
    loader.close();
    return reply;
  }

  private boolean isPacing() {
    return share instanceof RealTimePartition paced && paced.hasStarted();
  }

  private void sendSoFar(String doing) {
    if (share instanceof RealTimePartition paced && paced.hasStarted()) {
      paced.interim(doing, Optional.empty());
      if (outlet.silenceNanos() > WORKING_NANOS) {
        outlet.answer(() -> new Reply.Working(doing, Tag.START, List.of()));
      }
    } else {
      outlet.answer(() -> workingReply(doing));
    }
  }

  private Reply workingReply(String runningFunction) {
    Tag step = turn.tag();
    List<Event> events = journal.take();
    // If no model function is running, an unsent final reply may already hold earlier events.
    boolean inStep = watchdog.slowerThan(0).isPresent();
    return new Reply.Working(runningFunction, inStep ? step : Tag.START, events);
  }

  private void failWith(Throwable thrown) {
    reserve = null;
    fail(diagnosis.of(thrown));
  }

  /** Reports a failure that did not come up while answering a request. */
  private void fail(Failure failure) {
    failed = true;
    if (isPacing() || !outlet.answer(() -> new Reply.Failed(failure, journal.take()))) {
      if (share instanceof RealTimePartition paced) {
        paced.interim("", Optional.of(failure));
      } else {
        unreported = failure;
      }
    }
  }
}
