package devsoa.worker.run.logical;

import devsoa.engine.TaggedChange;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.message.RemoteMessage;
import devsoa.engine.message.Tag;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.SideEffectSummary;
import devsoa.worker.run.WorkerRun;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.ModelThreadFactory;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.run.partition.WorkerPartition;
import devsoa.worker.run.partition.ZeroTimeLoopDetector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A share in logical time: the worker's side of the coordinator's batched protocol. */
public final class LogicalPartition implements WorkerPartition {
  private final PartitionContext stage;
  private final EventBuffer journal;
  private final TransitionWatchdog watchdog;
  private final LogicalKernel kernel;
  private final ZeroTimeLoopDetector loop;
  private final @Nullable RecordingPlayer replay;
  private final @Nullable ExecutorService threads;
  private List<EncodedMessage> outgoing = new ArrayList<>();
  private List<TaggedChange> ownChanges = List.of();
  private long iteration;

  public LogicalPartition(
      PartitionContext stage, SideEffectSummary ties, TransitionWatchdog watchdog) {
    this.stage = stage;
    this.watchdog = watchdog;
    journal = stage.journal();
    kernel =
        new LogicalKernel(
            stage.network(), stage.settings(), stage.scribe(), this::send, stage.turn());
    loop = new ZeroTimeLoopDetector(stage.options().maxIterationsAtInstant());
    replay =
        stage
            .options()
            .replay()
            .map(recording -> new RecordingPlayer(recording, stage))
            .orElse(null);
    if (replay != null) {
      kernel.follow(replay);
    }
    int count = stage.options().threads();
    threads =
        count > 1 ? Executors.newFixedThreadPool(count - 1, ModelThreadFactory::create) : null;
    if (threads != null) {
      watchdog.watch(kernel.useThreads(threads, count, new HashSet<>(ties.atomicsSharingState())));
    }
  }

  @Override
  public Reply handle(Request request) {
    if (request instanceof Request.Advance advance) {
      advance(advance);
    } else if (request instanceof Request.Output output) {
      iteration = output.iteration();
      begin(output.tag());
    } else if (request instanceof Request.Restructure restructure) {
      restructure(restructure);
    } else if (request instanceof Request.Initialize) {
      initialize();
    } else if (request instanceof Request.Inject inject) {
      stage.cargo().inject(inject, kernel::inject);
    } else if (request instanceof Request.Watch watch) {
      stage.scribe().watch(watch.on(), kernel.now());
      return new Reply.DoneWithEvents(journal.take());
    } else {
      throw WorkerRun.unexpected(request);
    }
    return stepped();
  }

  @Override
  public boolean finish() {
    kernel.finish();
    if (threads != null) {
      threads.shutdown();
    }
    return true;
  }

  private void initialize() {
    stage.cargo().injectAll(stage.options().injections(), kernel::inject);
    kernel.initialize(0);
    stage.scribe().watch(stage.options().watch(), kernel.now());
    afterTransitions();
  }

  private void advance(Request.Advance request) {
    iteration = request.iteration();
    if (request.tag().isPresent()) {
      Tag tag = request.tag().get();
      journal.countFrom(iteration);
      if (!kernel.now().equals(tag)) {
        kernel.output(tag);
      }
      for (EncodedMessage input : request.inputs()) {
        kernel.receive(input.origin(), input.targets(), stage.cargo().decode(input.value()));
      }
      end();
    }
    runAhead(request.horizon(), request.lastIteration());
  }

  private void runAhead(Tag horizon, long lastIteration) {
    double until = stage.options().until();
    int slice = watchdog.ticks();
    while (iteration < lastIteration && outgoing.isEmpty() && !kernel.hasChanges()) {
      Tag tag = kernel.next();
      if (!tag.isBefore(horizon) || tag.time() > until || loop.isPastLimit(tag)) {
        return;
      }
      begin(tag);
      end();
      if (slice != watchdog.ticks() || journal.isFull()) {
        return;
      }
    }
  }

  private void begin(Tag tag) {
    journal.countFrom(iteration + 1);
    if (kernel.output(tag)) {
      iteration++;
    }
  }

  private void end() {
    int active = kernel.transition();
    if (loop.isNearLimit(kernel.now())) {
      for (int i = 0; i < active; i++) {
        loop.note(kernel.now(), kernel.transitioned(i));
      }
    }
    afterTransitions();
  }

  private void afterTransitions() {
    if (kernel.hasChanges() && stage.servers() == 1) {
      kernel.apply(kernel.takeChanges());
    }
    if (replay != null) {
      replay.feed(kernel);
    }
  }

  private void restructure(Request.Restructure request) {
    iteration = request.iteration();
    journal.countFrom(iteration);
    List<TaggedChange> all = new ArrayList<>(ownChanges);
    ownChanges = List.of();
    request.changes().forEach(change -> all.add(stage.cargo().unpack(change)));
    kernel.apply(all);
  }

  private void send(int server, RemoteMessage message) {
    outgoing.add(
        new EncodedMessage(
            server, message.origin(), message.targets(), stage.cargo().encode(message.value())));
  }

  private Reply stepped() {
    List<EncodedMessage> envelopes = List.of();
    if (!outgoing.isEmpty()) {
      envelopes = outgoing;
      outgoing = new ArrayList<>();
    }
    List<EncodedStructureChange> changes = kernel.isInStep() ? List.of() : packChanges();
    return new Reply.Stepped(
        kernel.now(),
        kernel.next(),
        iteration,
        envelopes,
        changes,
        loop.names(kernel.now()),
        journal.take());
  }

  /** The changes stay here too, to be applied together with the other servers'. */
  private List<EncodedStructureChange> packChanges() {
    if (!kernel.hasChanges()) {
      return List.of();
    }
    ownChanges = kernel.takeChanges();
    ownChanges.forEach(stage.cargo()::settle);
    int here = stage.network().localServer();
    return ownChanges.stream()
        .map(change -> stage.cargo().pack(change, server -> server != here))
        .toList();
  }
}
