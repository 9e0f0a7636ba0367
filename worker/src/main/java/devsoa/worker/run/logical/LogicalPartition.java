package devsoa.worker.run.logical;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.ModelNetwork;
import devsoa.engine.TaggedChange;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.logical.ScheduledInput;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.InputInjector;
import devsoa.worker.run.partition.ModelThreadFactory;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TraceObserver;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.run.partition.WorkerPartition;
import devsoa.worker.run.partition.ZeroTimeLoopDetector;
import devsoa.worker.sentvalues.SentValueMonitor;
import devsoa.worker.serialization.NoSnapshotException;
import devsoa.worker.serialization.SavedState;
import devsoa.worker.serialization.SavedState.FileChange;
import devsoa.worker.serialization.SavedState.PendingInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A partition in logical time: the worker's side of the coordinator's batched protocol. */
public final class LogicalPartition implements WorkerPartition {
  private final PartitionContext context;
  private final EventBuffer events;
  private final TransitionWatchdog watchdog;
  private final CurrentStepFile stepFile;
  private final LogicalKernel kernel;
  private final InputInjector injector;
  private final ZeroTimeLoopDetector loopDetector;
  private final @Nullable RecordingPlayer replay;
  private final @Nullable ExecutorService threads;
  private final @Nullable SentValueMonitor sentValues;
  private List<EncodedMessage> outgoing = new ArrayList<>();
  private List<TaggedChange> ownChanges = List.of();
  private @Nullable SavedState saved;
  private long iteration;

  /** The saved state is null unless the partition continues from a snapshot. */
  public LogicalPartition(
      PartitionContext context,
      @Nullable SavedState saved,
      SideEffectSummary sideEffects,
      TransitionWatchdog watchdog,
      CurrentStepFile stepFile) {
    this.stepFile = stepFile;
    this.context = context;
    this.saved = saved;
    this.watchdog = watchdog;
    events = context.events();
    ModelNetwork network = context.network();
    kernel =
        new LogicalKernel(
            network, context.settings(), context.observer(), this::send, context.invoker());
    injector =
        new InputInjector(
            context,
            (tag, component, port, value) -> {
              kernel.injectPerReceiver(tag, component, port, value);
              return tag;
            });
    sentValues = context.payloads().newSentValueMonitor();
    loopDetector = new ZeroTimeLoopDetector(context.options().maxIterationsAtInstant());
    RunOptions options = context.options();
    replay =
        options.replay().map(recording -> new RecordingPlayer(recording, context)).orElse(null);
    if (replay != null) {
      kernel.setReplaySchedule(replay);
    }
    int count = options.threads();
    threads =
        count > 1 ? Executors.newFixedThreadPool(count - 1, ModelThreadFactory::create) : null;
    if (threads != null) {
      watchdog.watch(
          kernel.useThreads(threads, count, new HashSet<>(sideEffects.atomicsSharingState())));
    }
  }

  @Override
  public Reply handle(Request request) {
    if (request instanceof Request.Advance advance) {
      advance(advance);
    } else if (request instanceof Request.Output output) {
      iteration = output.iteration();
      beginStep(output.tag());
    } else if (request instanceof Request.Restructure restructure) {
      restructure(restructure);
    } else if (request instanceof Request.Initialize) {
      initialize();
    } else if (request instanceof Request.Inject inject) {
      injector.inject(inject);
    } else if (request instanceof Request.Watch watch) {
      context.observer().watch(watch.on(), kernel.now());
      return new Reply.DoneWithEvents(events.drain());
    } else {
      throw WorkerPartition.unexpected(request);
    }
    return steppedReply();
  }

  @Override
  public boolean finish() {
    kernel.finish();
    if (threads != null) {
      threads.shutdown();
    }
    return true;
  }

  /**
   * The {@link Reply.Working#reached} of a model function that has been running for long. Any
   * thread may call this.
   */
  public EventStamp reachedBy(AtomicInvoker slow) {
    Atomic atomic = slow.atomic();
    if (atomic == null) {
      return EventStamp.SETUP;
    }
    EventStamp call = events.stamp(slow.tag(), slow.function(), atomic);
    // A transition of lower rank may yet be made by another thread, or by a message's receiver.
    boolean inRankOrder =
        call.stage() == EventStamp.Stage.OUTPUT
            || (call.stage() == EventStamp.Stage.TRANSITION
                && threads == null
                && outgoing.isEmpty());
    return inRankOrder ? call : EventStamp.endOfOutputs(call.tag(), call.iteration());
  }

  /** What a snapshot needs besides the components. The partition must be between two steps. */
  public SavedState save(Tag now, List<FileChange> files) {
    if (replay != null) {
      throw new NoSnapshotException("it is a replay of a recording");
    }
    List<PendingInput> inputs = new ArrayList<>();
    for (ScheduledInput input : kernel.scheduledInputs()) {
      if (input.senderRank() != MessageOrigin.OUTSIDE) {
        inputs.add(PendingInput.fromModel(input));
      } else if (context.network().localPartition() == 0) {
        // Every partition has each injection.
        String text = InputInjector.textOf(input.value());
        inputs.add(
            new PendingInput(
                input.tag(), input.senderRank(), input.component(), input.port(), text));
      }
    }
    TraceObserver observer = context.observer();
    return new SavedState(now, inputs, observer.lastNumbers(), observer.activities(), files);
  }

  private void resume(SavedState state) {
    kernel.resume(state.now());
    context.observer().restore(state.lastNumbers(), state.activities());
    for (PendingInput input : state.inputs()) {
      if (input.isInjection()) {
        injector.injectAgain(input.tag(), input.component(), input.port(), (String) input.value());
      } else {
        kernel.schedule(input.toScheduled());
      }
    }
  }

  private void initialize() {
    if (saved == null) {
      injector.injectInitialInputs();
      kernel.initialize(0);
    } else {
      resume(saved);
      saved = null;
    }
    context.observer().watch(context.options().watch(), kernel.now());
    afterTransitions();
  }

  private void advance(Request.Advance request) {
    iteration = request.iteration();
    if (request.tag().isPresent()) {
      Tag tag = request.tag().get();
      recordStep(tag, iteration);
      if (!kernel.now().equals(tag)) {
        kernel.output(tag);
      }
      for (EncodedMessage input : request.inputs()) {
        Object value = context.payloads().decode(input.value());
        kernel.receive(input.origin(), input.targets(), value);
        monitorValue(input.origin(), input.targets(), value);
      }
      endStep();
    }
    runAhead(request.horizon(), request.lastIteration());
  }

  private void runAhead(Tag horizon, long lastIteration) {
    double until = context.options().until();
    int startTick = watchdog.ticks();
    while (iteration < lastIteration && outgoing.isEmpty() && !kernel.hasChanges()) {
      Tag tag = kernel.next();
      if (!tag.isBefore(horizon) || tag.time() > until || loopDetector.isPastLimit(tag)) {
        return;
      }
      beginStep(tag);
      endStep();
      if (startTick != watchdog.ticks() || events.isFull()) {
        return;
      }
    }
  }

  private void beginStep(Tag tag) {
    recordStep(tag, iteration + 1);
    if (kernel.output(tag)) {
      iteration++;
    } else {
      recordStep(tag, iteration);
    }
  }

  private void recordStep(Tag tag, long number) {
    events.setIteration(number);
    stepFile.write(tag, number);
  }

  private void endStep() {
    int active = kernel.transition();
    if (sentValues != null && sentValues.isActive()) {
      sentValues.afterStep(active, kernel::transitioned);
    }
    if (loopDetector.isNearLimit(kernel.now())) {
      for (int i = 0; i < active; i++) {
        loopDetector.recordActive(kernel.now(), kernel.transitioned(i));
      }
    }
    afterTransitions();
  }

  private void afterTransitions() {
    if (kernel.hasChanges() && context.partitions() == 1) {
      kernel.apply(kernel.takeChanges());
    }
    if (replay != null) {
      replay.scheduleInputs(kernel);
    }
  }

  private void restructure(Request.Restructure request) {
    iteration = request.iteration();
    events.setIteration(iteration);
    List<TaggedChange> all = new ArrayList<>(ownChanges);
    ownChanges = List.of();
    request.changes().forEach(change -> all.add(context.payloads().decodeChange(change)));
    kernel.apply(all);
  }

  private void send(int partition, MessageOrigin origin, List<TargetPort> targets, Object value) {
    outgoing.add(new EncodedMessage(partition, origin, targets, context.payloads().encode(value)));
    monitorValue(origin, targets, value);
  }

  private void monitorValue(MessageOrigin origin, List<TargetPort> targets, Object value) {
    if (sentValues != null) {
      sentValues.add(origin, targets, value);
    }
  }

  private Reply steppedReply() {
    List<EncodedMessage> messages = List.of();
    if (!outgoing.isEmpty()) {
      messages = outgoing;
      outgoing = new ArrayList<>();
    }
    List<EncodedStructureChange> changes = kernel.isInStep() ? List.of() : encodeChanges();
    return new Reply.Stepped(
        kernel.now(),
        kernel.next(),
        iteration,
        messages,
        changes,
        loopDetector.names(kernel.now()),
        events.drain());
  }

  /** Also keeps the changes, to apply them later together with those of the other partitions. */
  private List<EncodedStructureChange> encodeChanges() {
    if (!kernel.hasChanges()) {
      return List.of();
    }
    ownChanges = kernel.takeChanges();
    ownChanges.forEach(context.payloads()::placeAdded);
    int here = context.network().localPartition();
    return ownChanges.stream()
        .map(change -> context.payloads().encodeChange(change, to -> to != here))
        .toList();
  }
}
