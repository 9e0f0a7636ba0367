package devsoa.engine.logical;

import devsoa.engine.AbstractModelContext;
import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ExternalInput;
import devsoa.engine.InjectedValue;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelFailure;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.engine.RunEnvironment;
import devsoa.engine.SimulatorState;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.OutputCollector;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one partition of a Parallel DEVS model in logical time. A step at a tag is:
 *
 * <ol>
 *   <li>{@link #output}: input scheduled for the tag goes into bags. Each imminent atomic emits, in
 *       rank order, and its values go along flattened routes into bags, or to the {@link
 *       RemoteOutput}.
 *   <li>{@link #receive} and {@link #input} add values from other partitions and from outside.
 *   <li>{@link #transition}: each imminent and each receiver makes one transition, in rank order.
 *   <li>{@link #apply}: the structure changes of all partitions take effect.
 * </ol>
 *
 * <p>No other atomic is touched. With one partition, {@link #step} does all four. A model's fault
 * surfaces as a {@link ModelFailure}, after which the kernel must not be stepped again.
 */
public final class LogicalKernel {
  private final ModelNetwork network;
  private final KernelObserver observer;
  private final RemoteOutput remoteOutput;
  private final boolean tracing;
  private final AtomicInvoker invoker;
  private final Scheduler scheduler = new Scheduler();
  private final InputBags bags = new InputBags();
  private final InputBags.Cursor cursor = bags.new Cursor();
  private final Emitter emitter = new Emitter();
  private final LogicalContext context;
  private final NavigableMap<Tag, List<ScheduledInput>> scheduled = new TreeMap<>();
  private @Nullable ParallelTransitions parallel;
  private @Nullable ReplaySchedule replaySchedule;
  private Tag now = Tag.START;
  private boolean inStep;
  private boolean bagsInOrder = true;

  /** A kernel for a whole model in this process. */
  public LogicalKernel(Component root, RunEnvironment settings, KernelObserver observer) {
    this(new ModelNetwork(root, 0), settings, observer, RemoteOutput.NONE, new AtomicInvoker());
  }

  public LogicalKernel(
      ModelNetwork network,
      RunEnvironment settings,
      KernelObserver observer,
      RemoteOutput remoteOutput,
      AtomicInvoker invoker) {
    this.network = network;
    this.observer = observer;
    this.remoteOutput = remoteOutput;
    this.invoker = invoker;
    tracing = observer.isTracing();
    context = new LogicalContext(settings);
  }

  /**
   * Makes simultaneous transitions run in parallel, and returns the invoker of each thread.
   *
   * @param atomicsSharingState ids of atomics that must stay on one thread, in rank order
   */
  public List<AtomicInvoker> useThreads(
      Executor executor, int threads, Set<Long> atomicsSharingState) {
    parallel =
        new ParallelTransitions(executor, threads, atomicsSharingState, invoker, scheduler, bags);
    return parallel.invokers();
  }

  /** Makes the kernel deliver each message at the tag at which a recorded run delivered it. */
  public void setReplaySchedule(ReplaySchedule recorded) {
    replaySchedule = recorded;
  }

  public ModelNetwork network() {
    return network;
  }

  /** Initializes the local atomics, in rank order. They may already request structure changes. */
  public void initialize(double time) {
    setTag(new Tag(time, -1));
    for (Atomic atomic : network.localAtomics()) {
      scheduler.register(atomic);
      invoker.initialize(atomic, context);
      scheduler.schedule(atomic);
    }
    invoker.clearCurrent();
  }

  /**
   * Continues a saved run, in place of {@link #initialize}. Each local atomic must have its {@link
   * SimulatorState}. No function of the model is called.
   */
  public void resume(Tag latestStep) {
    setTag(latestStep);
    List<Atomic> atomics = network.localAtomics();
    atomics.sort(Comparator.comparingLong(Atomic::rank));
    for (Atomic atomic : atomics) {
      scheduler.register(atomic);
      atomic.behaviour().attach(atomic, context);
      scheduler.schedule(atomic);
    }
  }

  /** The tag of the latest step. */
  public Tag now() {
    return now;
  }

  /** The tag of the next step, unless input arrives earlier. During a step, that step's tag. */
  public Tag next() {
    if (inStep) {
      return now;
    }
    Tag next = scheduler.next(now);
    return scheduled.isEmpty() ? next : Tag.min(next, scheduled.firstKey());
  }

  /** Whether outputs have been collected whose transitions have yet to be made. */
  public boolean isInStep() {
    return inStep;
  }

  /** The first tag at a model time, or the next microstep if that tag has passed. */
  public Tag tagFor(double time) {
    return Tag.max(Tag.at(time), now.next());
  }

  /** Schedules a value from outside for an input port of a component, usually the root. */
  public void inject(Tag tag, Component component, String port, Object value) {
    injectPerReceiver(tag, component, port, InjectedValue.of(value));
  }

  /** Schedules an input whose objects are chosen in the step at {@code tag}. */
  public void injectPerReceiver(Tag tag, Component component, String port, InjectedValue value) {
    schedule(new ScheduledInput(tag, MessageOrigin.OUTSIDE, component, port, value));
  }

  /** Synchronized, because transitions that run in parallel may schedule input. */
  public synchronized void schedule(ScheduledInput input) {
    scheduled.computeIfAbsent(input.tag(), unused -> new ArrayList<>()).add(input);
  }

  /** The inputs that wait for later steps, in the order of delivery. */
  public List<ScheduledInput> scheduledInputs() {
    return scheduled.values().stream().flatMap(List::stream).toList();
  }

  /** Makes the next step of a model with one partition. Returns the result of {@link #output}. */
  public boolean step() {
    apply(takeChanges());
    boolean counts = output(next());
    transition();
    apply(takeChanges());
    return counts;
  }

  /**
   * Begins the step at a tag, which must not be after {@link #next}.
   *
   * @return whether the step counts as an iteration. A step with only outside input does not.
   */
  public boolean output(Tag tag) {
    if (tag.isNever() || !now.isBefore(tag) || next().isBefore(tag)) {
      throw new IllegalArgumentException(
          "A step at " + tag + " is not between " + now + " and " + next());
    }
    setTag(tag);
    inStep = true;
    boolean fromModel = !scheduled.isEmpty() && deliverScheduled();
    int imminents = scheduler.takeImminents(tag);
    for (int i = 0; i < imminents; i++) {
      emitter.collect(scheduler.taken(i));
    }
    invoker.clearCurrent();
    return imminents > 0 || fromModel;
  }

  /** Adds a value from another partition to the current step. */
  public void receive(MessageOrigin origin, List<TargetPort> targets, Object value) {
    bagsInOrder = false;
    for (TargetPort target : targets) {
      if (network.find(target.atomic()) instanceof Atomic receiver) {
        deliver(receiver, target.port(), value, origin.rank());
      }
    }
  }

  /** Adds a value on an input port of the root to the current step. */
  public void input(String port, Object value) {
    deliver(
        new ScheduledInput(
            now, MessageOrigin.OUTSIDE, network.root(), port, InjectedValue.of(value)));
  }

  /** Ends the current step, and returns how many atomics made a transition. */
  public int transition() {
    int count = scheduler.takeActive();
    if (!bagsInOrder) {
      for (int i = 0; i < count; i++) {
        bags.sort(scheduler.taken(i));
      }
      bagsInOrder = true;
    }
    if (parallel != null && count > 1) {
      parallel.transition(now, count);
      for (int i = 0; i < count; i++) {
        scheduler.schedule(scheduler.taken(i));
      }
    } else {
      for (int i = 0; i < count; i++) {
        transition(scheduler.taken(i));
      }
    }
    if (observer.isWatching()) {
      for (int i = 0; i < count; i++) {
        observer.transitioned(scheduler.taken(i));
      }
    }
    invoker.clearCurrent();
    bags.clear();
    inStep = false;
    return count;
  }

  /** An atomic that took part in the last {@link #transition}, until the structure changes. */
  public Atomic transitioned(int index) {
    return scheduler.taken(index);
  }

  /** Removes and returns the structure changes that local atomics have requested. */
  public List<TaggedChange> takeChanges() {
    return context.takeChanges();
  }

  public boolean hasChanges() {
    return context.hasChanges();
  }

  /** Applies the changes that all partitions requested in one step. */
  public void apply(List<TaggedChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    List<TaggedChange> ordered = new ArrayList<>(changes);
    ordered.sort(TaggedChange.ORDER);
    setTag(ordered.get(0).tag());
    ordered.forEach(context::apply);
  }

  /** Tells the local atomics that the run is over. */
  public void finish() {
    network.localAtomics().forEach(atomic -> atomic.behaviour().finish());
  }

  private void setTag(Tag tag) {
    now = tag;
    invoker.setTag(tag);
  }

  private void transition(Atomic atomic) {
    invoker.transition(atomic, cursor.take(atomic));
    scheduler.schedule(atomic);
  }

  /** Returns whether any of the inputs came from a model. */
  private boolean deliverScheduled() {
    List<ScheduledInput> inputs = scheduled.remove(now);
    boolean fromModel = false;
    for (ScheduledInput input : inputs == null ? List.<ScheduledInput>of() : inputs) {
      fromModel |= input.senderRank() != MessageOrigin.OUTSIDE;
      deliver(input);
    }
    return fromModel;
  }

  private void deliver(ScheduledInput input) {
    bagsInOrder = false;
    input.value().onRouting();
    for (Port end : network.route(input.component(), Direction.INPUT, input.port())) {
      if (end.owner() instanceof Atomic receiver && receiver.slot >= 0 && !receiver.isRemoved()) {
        deliver(
            receiver, end.name(), input.value().valueFor(receiver, end.name()), input.senderRank());
      }
    }
  }

  private void deliver(Atomic receiver, String port, Object value, long senderRank) {
    scheduler.activate(receiver);
    bags.add(receiver, port, value, senderRank);
  }

  /** The tags at which a recorded real-time run delivered its messages. */
  public interface ReplaySchedule {
    /** Returns {@code sent} if the message was on time, and {@link Tag#NEVER} if it expired. */
    Tag delivery(Tag sent, Atomic sender, int ordinal, Atomic receiver, String port);
  }

  /** Routes what the imminent atomic emits. */
  private final class Emitter implements OutputCollector {
    @SuppressWarnings("NullAway.Init") // Set before any model can emit.
    private Atomic sender;

    private int ordinal;

    void collect(Atomic imminent) {
      sender = imminent;
      ordinal = 0;
      scheduler.activate(imminent);
      invoker.output(imminent, this);
    }

    @Override
    public void emit(String port, Object value) {
      if (tracing) {
        observer.emitted(sender, port, value);
      }
      Port[] route = network.route(sender, Direction.OUTPUT, port);
      boolean allLocal = sender.parent() != null;
      for (Port end : route) {
        if (end.owner() instanceof Atomic receiver && receiver.slot >= 0) {
          if (replaySchedule == null
              || !rescheduleAsRecorded(replaySchedule, receiver, end.name(), value)) {
            deliver(receiver, end.name(), value, sender.rank());
          }
        } else {
          allLocal = false;
        }
      }
      if (!allLocal) {
        emitRemotely(port, value, route);
      }
      ordinal++;
    }

    private boolean rescheduleAsRecorded(
        ReplaySchedule recorded, Atomic receiver, String port, Object value) {
      Tag delivery = recorded.delivery(now, sender, ordinal, receiver, port);
      if (now.isBefore(delivery) && !delivery.isNever()) {
        schedule(
            new ScheduledInput(delivery, sender.rank(), receiver, port, InjectedValue.of(value)));
      }
      return now.isBefore(delivery);
    }

    private void emitRemotely(String port, Object value, Port[] route) {
      Map<Integer, List<TargetPort>> remote =
          network.remoteTargets(sender, port, value, route, observer);
      for (Map.Entry<Integer, List<TargetPort>> to : remote.entrySet()) {
        var origin = new MessageOrigin(sender.rank(), now, ordinal);
        remoteOutput.send(to.getKey(), origin, to.getValue(), value);
      }
    }
  }

  private final class LogicalContext extends AbstractModelContext {
    LogicalContext(RunEnvironment settings) {
      super(network, settings, observer, invoker);
    }

    @Override
    public void sendDirect(Atomic sender, Atomic receiver, String port, Object value) {
      requireLocal(receiver);
      schedule(
          new ScheduledInput(now.next(), sender.rank(), receiver, port, InjectedValue.of(value)));
    }

    @Override
    public ExternalInput openExternalInput(Atomic receiver) {
      throw new IllegalStateException("Only a real-time run takes input from other threads");
    }

    @Override
    protected void joined(Atomic atomic) {
      scheduler.register(atomic);
      invoker.join(atomic, this);
      scheduler.schedule(atomic);
    }

    @Override
    protected void left(Atomic atomic) {
      scheduler.remove(atomic);
    }
  }
}
