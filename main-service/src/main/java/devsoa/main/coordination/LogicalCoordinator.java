package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.main.history.LiveInput;
import devsoa.main.history.Position;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.Injection;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.ZeroTimeLoopLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/**
 * Coordinates logical time. Only partitions that have something to do are called.
 *
 * <ul>
 *   <li>When one partition alone is due first, it runs ahead, strictly below the others' next tags,
 *       until it sends to one of them.
 *   <li>When several are due, one call to each collects outputs.
 *   <li>Either way the step is then <em>open</em>: some partitions have inputs to take or
 *       transitions to make. One call to each closes it. If that is a single partition, the same
 *       call lets it run ahead, so passing a message along costs one call.
 *   <li>While transitions are too brief to gain from parallel calls, the partition that is likely
 *       to be due next is called after the others, so that it too can run ahead at once.
 *   <li>Structure changes made in the step then go to every partition.
 * </ul>
 */
final class LogicalCoordinator implements Coordinator {
  private static final long PAUSE_CHECK_MILLIS = 250;
  private static final long BRIEF_CALL_NANOS = 1_000_000;
  private static final int NONE = -1;

  private final PartitionGroup partitions;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final RunListener listener;
  private final InjectionTracker injections;
  private final LongSupplier clock;
  private final RunOptions options;
  private final long iterationLimit;

  /** By partition, the tag of its next step if no input reaches it. */
  private final Tag[] next;

  /** The partitions that have yet to make the open step's transitions, with their inputs. */
  private final Map<Integer, List<EncodedMessage>> openInputs = new TreeMap<>();

  private final List<EncodedStructureChange> changes = new ArrayList<>();
  private final Set<String> loopingComponents = new TreeSet<>();
  private volatile Tag now = Tag.START;
  private volatile long iteration;

  /** The position that a slow call has reported, until its step is known from a final reply. */
  private volatile EventStamp slowStep = EventStamp.SETUP;

  /** While a stretch of the run is repeated, the tag before which it ends. */
  private Tag horizon = Tag.NEVER;

  /** The partition that was due first after the last brief step that it made with others. */
  private int likelyNext = NONE;

  LogicalCoordinator(RunPlan plan, CoordinatorContext context) {
    partitions = context.partitions();
    controls = context.controls();
    merger = context.merger();
    listener = context.listener();
    injections = context.injections();
    clock = context.clock();
    options = plan.options();
    iterationLimit = plan.options().iterations();
    next = new Tag[partitions.size()];
    Arrays.fill(next, Tag.NEVER);
  }

  @Override
  public void prepare() {
    callEach(
        partitions.all(), EventStamp.endOf(now, iteration), partition -> new Request.Initialize());
    distributeChanges();
    merger.releaseAll();
  }

  @Override
  public void simulate() {
    while (true) {
      completeStep();
      if (controls.hasPendingRequest()) {
        merger.releaseAll();
        controls.runCommands();
        partitions.throwIfStopped();
        merger.releaseAll();
      } else if (merger.isBatchDue()) {
        merger.releaseAll();
      }
      Tag first = earliestExcept(NONE);
      boolean idle = first.isNever() || first.time() > options.until();
      if (iteration >= iterationLimit || (idle && !waitsForInjection())) {
        // A checkpoint keeps the inputs that are still to come.
        if (!options.checkpoint()) {
          injections.undeliveredWarning(now).ifPresent(merger::warn);
        }
        return;
      }
      if (idle || lastAllowedIteration() <= iteration) {
        merger.releaseAll();
        listener.reached(position());
        controls.await(PAUSE_CHECK_MILLIS);
      } else {
        openStep(first);
      }
    }
  }

  /** Sets the position of partitions that come from a snapshot. Must precede {@link #prepare}. */
  void startAt(Position position) {
    now = position.tag();
    iteration = position.iteration();
  }

  /** The latest step that any partition is known to have begun. */
  Position position() {
    return Position.of(now, iteration);
  }

  /** Makes the steps up to a tag, even if the run is paused. Commands wait meanwhile. */
  void advanceThrough(Tag last) {
    horizon = last.next();
    for (completeStep(); earliestExcept(NONE).isBefore(horizon); completeStep()) {
      if (merger.isBatchDue()) {
        merger.releaseAll();
      }
      openStep(earliestExcept(NONE));
    }
    horizon = Tag.NEVER;
    merger.releaseAll();
  }

  @Override
  public CompletableFuture<InjectionReceipt> inject(Injection injection) {
    if (iteration >= iterationLimit) {
      throw new RunStoppedException(Failure.Blame.USAGE, "The run has ended.");
    }
    return schedule(injection);
  }

  /** Injects whatever the limit. The receipt is complete when this returns. */
  CompletableFuture<InjectionReceipt> schedule(Injection injection) {
    return injections.send(
        injection,
        now.next(),
        request ->
            callEach(partitions.all(), EventStamp.startOf(now, iteration), partition -> request)
                .forEach(reply -> injections.accept(reply.events())));
  }

  /** Notes an injection that the partitions have from their snapshot. */
  void expect(LiveInput input) {
    injections.expect(input.injection(), input.injectedAt().tag().next());
  }

  /** Returns when the run is between two steps. */
  private void completeStep() {
    partitions.throwIfStopped();
    while (!openInputs.isEmpty()) {
      closeStep();
      partitions.throwIfStopped();
    }
    distributeChanges();
  }

  @Override
  public void recordFailure(Failure failure) {
    // A worker that fails while it is idle gives its own latest step, which the run has passed.
    failure
        .at()
        .filter(at -> !at.tag().isBefore(now))
        .ifPresent(
            at -> {
              merger.dropAfter(at);
              now = at.tag();
              iteration = Math.max(iteration, at.iteration());
            });
  }

  @Override
  public long iterations() {
    return Math.max(iteration, slowStep.iteration());
  }

  @Override
  public double time() {
    return Math.max(now.time(), slowStep.tag().time());
  }

  /** A paused run with nothing to do does not end, since the user may be about to inject input. */
  private boolean waitsForInjection() {
    return controls.isPaused() && lastAllowedIteration() <= iteration;
  }

  private long lastAllowedIteration() {
    return isRepeating()
        ? Long.MAX_VALUE
        : controls.lastAllowedIteration(iteration, iterationLimit);
  }

  private boolean isRepeating() {
    return !horizon.isNever();
  }

  private void openStep(Tag tag) {
    if (tag.microstep() >= options.maxIterationsAtInstant()) {
      throw new RunStoppedException(
          Failure.Blame.MODEL,
          ZeroTimeLoopLimit.message(
              tag.time(), options.maxIterationsAtInstant(), loopingComponents));
    }
    List<Integer> due = dueAt(tag);
    if (due.size() == 1) {
      runAhead(due.get(0), Optional.empty(), List.of(), lastAllowedIteration());
      return;
    }
    Request request = new Request.Output(tag, iteration);
    due.forEach(partition -> openInputs.put(partition, new ArrayList<>()));
    callEach(due, EventStamp.endOfOutputs(tag, iteration), partition -> request);
  }

  private void closeStep() {
    Map<Integer, List<EncodedMessage>> inputs = new TreeMap<>(openInputs);
    openInputs.clear();
    if (inputs.size() == 1 && changes.isEmpty()) {
      inputs.forEach(this::closeAndRunAhead);
    } else if (inputs.containsKey(likelyNext) && changes.isEmpty()) {
      closeLikelyNextLast(inputs);
    } else {
      boolean brief = closeInParallel(inputs, EventStamp.endOf(now, iteration));
      List<Integer> due = dueAt(earliestExcept(NONE));
      likelyNext = brief && due.size() == 1 && inputs.containsKey(due.get(0)) ? due.get(0) : NONE;
    }
  }

  private void closeLikelyNextLast(Map<Integer, List<EncodedMessage>> inputs) {
    List<EncodedMessage> own = inputs.getOrDefault(likelyNext, List.of());
    Map<Integer, List<EncodedMessage>> last = Map.of(likelyNext, own);
    inputs.remove(likelyNext);
    // Neither group knows of the other's transitions, so their events wait for the step's end.
    EventStamp outputs = EventStamp.endOfOutputs(now, iteration);
    boolean brief;
    try {
      brief = closeInParallel(inputs, outputs);
    } catch (RunStoppedException failure) {
      // On one server, the transitions of lower rank would have come before that failure.
      try {
        closeInParallel(last, outputs);
      } catch (RunStoppedException another) {
        throw failure.orEarlier(another);
      }
      throw failure;
    }
    Tag step = now;
    if (changes.isEmpty()) {
      closeAndRunAhead(likelyNext, own);
    } else {
      closeInParallel(last, outputs);
    }
    if (!brief || now.equals(step)) {
      likelyNext = NONE;
    }
  }

  private void closeAndRunAhead(int partition, List<EncodedMessage> inputs) {
    long last = controls.hasPendingRequest() ? iteration : iterationLimit;
    runAhead(partition, Optional.of(now), inputs, isRepeating() ? Long.MAX_VALUE : last);
  }

  /** Returns whether the calls were brief, that is, about as fast as calls that do no work. */
  private boolean closeInParallel(
      Map<Integer, List<EncodedMessage>> inputs, EventStamp releaseLimit) {
    Tag tag = now;
    long made = iteration;
    long began = clock.getAsLong();
    callEach(
        List.copyOf(inputs.keySet()),
        releaseLimit,
        partition ->
            new Request.Advance(
                Optional.of(tag), inputs.getOrDefault(partition, List.of()), made, tag, made));
    return clock.getAsLong() - began < BRIEF_CALL_NANOS;
  }

  private List<Integer> dueAt(Tag tag) {
    List<Integer> due = new ArrayList<>();
    for (int partition = 0; partition < next.length; partition++) {
      if (next[partition].equals(tag)) {
        due.add(partition);
      }
    }
    return due;
  }

  private void runAhead(int partition, Optional<Tag> tag, List<EncodedMessage> inputs, long last) {
    Tag below = Tag.min(horizon, earliestExcept(partition));
    Request request = new Request.Advance(tag, inputs, iteration, below, last);
    // One thread on one server emits events in their final order, even within a step.
    boolean inOrder = partitions.size() == 1 && options.threads() == 1;
    Tag firstStep = tag.orElse(next[partition]);
    SlowCallListener releaseCompleted =
        reached -> onSlowCall(reached, inOrder ? Tag.NEVER : firstStep, reached);
    applyReply(
        partition, partitions.call(partition, request, Reply.Stepped.class, releaseCompleted));
    if (merger.isBatchDue()) {
      merger.releaseBefore(now);
    }
  }

  private void distributeChanges() {
    while (!changes.isEmpty()) {
      List<EncodedStructureChange> made = List.copyOf(changes);
      changes.clear();
      long count = iteration;
      callEach(
          partitions.all(),
          EventStamp.endOfOutputs(now, iteration),
          partition ->
              new Request.Restructure(
                  made.stream().filter(change -> change.origin() != partition).toList(), count));
    }
  }

  /**
   * Calls partitions in parallel, and applies their replies.
   *
   * @param releaseLimit the last position in the calls' step whose events may be released meanwhile
   */
  private List<Reply.Stepped> callEach(
      List<Integer> targets, EventStamp releaseLimit, IntFunction<Request> requests) {
    SlowCallListener releaseCompleted =
        reached -> onSlowCall(reached, releaseLimit.tag(), EventStamp.min(reached, releaseLimit));
    List<Reply.Stepped> replies =
        partitions.callEach(targets, requests, Reply.Stepped.class, releaseCompleted);
    for (int i = 0; i < targets.size(); i++) {
      applyReply(targets.get(i), replies.get(i));
    }
    return replies;
  }

  /** Releases the events of the steps before {@code step}, and those up to {@code last}. */
  private void onSlowCall(EventStamp reached, Tag step, EventStamp last) {
    if (slowStep.compareTo(reached) <= 0) {
      slowStep = reached;
    }
    merger.releaseBefore(step);
    merger.releaseThrough(last);
  }

  private void applyReply(int partition, Reply.Stepped reply) {
    if (reply.now().time() > now.time()) {
      loopingComponents.clear();
    }
    now = Tag.max(now, reply.now());
    iteration = Math.max(iteration, reply.iteration());
    slowStep = EventStamp.SETUP;
    next[partition] = reply.next();
    loopingComponents.addAll(reply.looping());
    changes.addAll(reply.changes());
    for (EncodedMessage message : reply.messages()) {
      openInputs.computeIfAbsent(message.partition(), unused -> new ArrayList<>()).add(message);
    }
  }

  private Tag earliestExcept(int excluded) {
    Tag earliest = Tag.NEVER;
    for (int partition = 0; partition < next.length; partition++) {
      if (partition != excluded) {
        earliest = Tag.min(earliest, next[partition]);
      }
    }
    return earliest;
  }
}
