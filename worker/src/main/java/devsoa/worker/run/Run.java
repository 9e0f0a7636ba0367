package devsoa.worker.run;

import devsoa.engine.Component;
import devsoa.engine.Network;
import devsoa.engine.Turn;
import devsoa.worker.loading.Describer;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.placement.Placement;
import devsoa.worker.placement.Placer;
import devsoa.worker.protocol.DamagedFrame;
import devsoa.worker.protocol.Event;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Incoming;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.Reply;
import devsoa.worker.protocol.Request;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.protocol.Stamp;
import devsoa.worker.protocol.Ties;
import devsoa.worker.transfer.Transfer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a worker holds from {@link Request.Open} to {@link Request.Finish}. */
final class Run {
  private static final long WORKING_NANOS = 400_000_000;
  private static final double BUSY_SECONDS = 0.5;
  private static final int BUSY_TICKS = 10;

  private final Request.Open open;
  private final Outlet outlet;
  private final Turn turn = new Turn();
  private final Journal journal = new Journal(turn);
  private final Watchdog watchdog = new Watchdog();
  private final Residue residue = new Residue();
  private final ModelLoader loader;
  private final Transfer transfer;
  private final Diagnosis diagnosis;
  private final Handover handover;
  private final Simulators simulators;
  private @Nullable Stage stage;
  private volatile @Nullable Share share;
  private volatile boolean failed;
  private volatile @Nullable Failure unreported;
  private volatile int buildingSince = -1;

  /** Let go when the heap is full, to leave room for saying so. */
  @SuppressWarnings("UnusedVariable")
  private volatile byte @Nullable [] reserve = new byte[1 << 20];

  /** Takes over the calling thread and the process's console. */
  Run(Request.Open open, Outlet outlet) {
    this.open = open;
    this.outlet = outlet;
    outlet.limit(open.maxFrameBytes());
    loader = new ModelLoader(open.classPath());
    transfer = new Transfer(loader);
    diagnosis = new Diagnosis(loader, journal, turn);
    handover = new Handover(open.maxFrameBytes());
    simulators = new Simulators(loader, transfer, journal, turn);
    turn.bind();
    watchdog.watch(List.of(turn));
    journal.spillBy(() -> sendSoFar(""));
    Thread.currentThread().setContextClassLoader(loader.classLoader());
    System.setOut(journal.console(false));
    System.setErr(journal.console(true));
  }

  static Refusal unexpected(Request request) {
    return new Refusal(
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
      } else if (request instanceof Request.Warm && share instanceof PacedShare paced) {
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

  void take(Incoming incoming) throws DamagedFrame {
    if (share instanceof PacedShare paced) {
      paced.take(incoming);
    }
  }

  /** Called every {@link Watchdog#TICK_MILLIS}, from a thread that runs no model code. */
  void tick() {
    watchdog.tick();
    if (failed) {
      return;
    }
    double limit = open.transitionSeconds();
    int since = buildingSince;
    boolean stuckBuilding =
        since >= 0 && (watchdog.ticks() - since) * Watchdog.TICK_MILLIS >= limit * 1000;
    Optional<Turn> stuck = stuckBuilding ? Optional.of(turn) : watchdog.slowerThan(limit);
    if (stuck.isPresent()) {
      fail(diagnosis.stuck(stuck.get(), limit));
      return;
    }
    String doing = watchdog.slowerThan(BUSY_SECONDS / 2).map(Watchdog::describe).orElse("");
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
    Share running = share;
    if (request instanceof Request.Finish) {
      return finish();
    }
    if (request instanceof Request.PerSimulator perSimulator) {
      return simulators.handle(perSimulator);
    }
    if (request instanceof Request.Describe describe) {
      Network network = stage(request).network();
      return new Reply.Described(
          running == null
              ? Describer.describe(network, describe.limit())
              : running.between(() -> Describer.describe(network, describe.limit())));
    }
    if (running != null && !(request instanceof Request.Pack)) {
      journal.finishBuilding();
      return running.handle(request);
    }
    if (request instanceof Request.Build build) {
      return build(build);
    }
    if (request instanceof Request.Pack pack) {
      Network network = stage(request).network();
      return handover.next(
          pack.server(), () -> journal.quietly(() -> transfer.packShare(network, pack.server())));
    }
    if (request instanceof Request.Unpack unpack) {
      handover.add(unpack.piece());
    } else if (request instanceof Request.Adopt adopt) {
      stage(
          journal.quietly(() -> transfer.unpackShare(handover.whole(), open.here())),
          adopt.options(),
          adopt.ties());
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
    Network network = new Network(root, 0);
    RunOptions options = request.options();
    Placement placement =
        Placer.place(network, loader, transfer, options, open.servers().size(), journal::warn);
    Ties ties =
        new Ties(
            placement.changesStructure(),
            options.realTime() || options.threads() > 1
                ? List.copyOf(placement.sharers())
                : List.of());
    stage(network, options, ties);
    if (options.realTime() && options.dropLinkDelays()) {
      Replay.bypassedIn(network)
          .forEach(entry -> journal.add(new Event.Recorded(Stamp.SETUP, entry), 64));
    }
    return new Reply.Built(
        root.name(),
        placement.placed(),
        Describer.inports(root),
        Describer.testInputs(root),
        network.originalSize(),
        ties,
        journal.take());
  }

  private void stage(Network network, RunOptions options, Ties ties) {
    Stage ready = Stage.of(network, options, open.servers(), transfer, turn, journal);
    stage = ready;
    share =
        options.realTime()
            ? new PacedShare(ready, ties, transfer, outlet, this::failWith)
            : new LogicalShare(ready, ties, watchdog);
  }

  private Stage stage(Request request) {
    if (stage == null) {
      throw unexpected(request);
    }
    return stage;
  }

  private Reply finish() {
    Share running = share;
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
    return share instanceof PacedShare paced && paced.hasStarted();
  }

  private void sendSoFar(String doing) {
    if (share instanceof PacedShare paced && paced.hasStarted()) {
      paced.interim(doing, Optional.empty());
      if (outlet.silenceNanos() > WORKING_NANOS) {
        outlet.answer(() -> new Reply.Working(doing, List.of()));
      }
    } else {
      outlet.answer(() -> new Reply.Working(doing, journal.take()));
    }
  }

  private void failWith(Throwable thrown) {
    reserve = null;
    fail(diagnosis.of(thrown));
  }

  /** Reports a failure that did not come up while answering a request. */
  private void fail(Failure failure) {
    failed = true;
    if (isPacing() || !outlet.answer(() -> new Reply.Failed(failure, journal.take()))) {
      if (share instanceof PacedShare paced) {
        paced.interim("", Optional.of(failure));
      } else {
        unreported = failure;
      }
    }
  }
}
