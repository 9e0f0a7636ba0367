package devsoa.engine.logical;

import devsoa.engine.AbstractModelContext;
import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ExternalInput;
import devsoa.engine.KernelObserver;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelFailure;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.engine.PortPolicy;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.OutputCollector;
import devsoa.engine.message.RemoteMessage;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one server's share of a Parallel DEVS model in logical time. A step at a tag is:
 *
 * <ol>
 *   <li>{@link #output}: input scheduled for the tag goes into bags. Each imminent atomic emits, in
 *       rank order, and its values go along flattened routes into bags, or to the courier.
 *   <li>{@link #receive} and {@link #input} add what other servers and the outside give.
 *   <li>{@link #transition}: each imminent and each receiver makes one transition, in rank order.
 *   <li>{@link #apply}: the structure changes of all servers take effect.
 * </ol>
 *
 * <p>No other atomic is touched. On one server, {@link #step} does all four. A model's fault
 * surfaces as a {@link ModelFailure}, after which the kernel must not be stepped again.
 */
public final class LogicalKernel {
  private final ModelNetwork network;
  private final KernelObserver observer;
  private final RemoteOutput courier;
  private final boolean tracing;
  private final AtomicInvoker turn;
  private final Scheduler agenda = new Scheduler();
  private final InputBags bags = new InputBags();
  private final InputBags.Cursor cursor = bags.new Cursor();
  private final Emitter emitter = new Emitter();
  private final LogicalContext context;
  private final NavigableMap<Tag, List<Scheduled>> scheduled = new TreeMap<>();
  private @Nullable ParallelTransitions crew;
  private @Nullable ReplaySchedule detours;
  private Tag now = Tag.START;
  private boolean inStep;
  private boolean bagsInOrder = true;

  /** A kernel for a whole model in this process. */
  public LogicalKernel(Component root, KernelSettings settings, KernelObserver observer) {
    this(new ModelNetwork(root, 0), settings, observer, RemoteOutput.NONE, new AtomicInvoker());
  }

  public LogicalKernel(
      ModelNetwork network,
      KernelSettings settings,
      KernelObserver observer,
      RemoteOutput courier,
      AtomicInvoker turn) {
    this.network = network;
    this.observer = observer;
    this.courier = courier;
    this.turn = turn;
    tracing = observer.traces();
    context = new LogicalContext(settings);
  }

  /**
   * Has simultaneous transitions made side by side, and returns the turn of each thread.
   *
   * @param sharers ids of atomics that share state; they stay on one thread, in rank order
   */
  public List<AtomicInvoker> useThreads(Executor executor, int threads, Set<Long> sharers) {
    crew = new ParallelTransitions(executor, threads, sharers, turn, agenda, bags);
    return crew.turns();
  }

  /** Has messages delivered when a recorded run delivered them. */
  public void follow(ReplaySchedule recorded) {
    detours = recorded;
  }

  public ModelNetwork network() {
    return network;
  }

  /** Initializes this server's atomics, in rank order. They may already ask for changes. */
  public void initialize(double time) {
    moveTo(new Tag(time, -1));
    for (Atomic atomic : network.localAtomics()) {
      agenda.enrol(atomic);
      turn.initialize(atomic, context);
      agenda.schedule(atomic);
    }
    turn.clearCurrent();
  }

  /** The tag of the latest step. */
  public Tag now() {
    return now;
  }

  /** The tag of this server's next step, if nothing reaches it before; within a step, its own. */
  public Tag next() {
    if (inStep) {
      return now;
    }
    Tag next = agenda.next(now);
    return scheduled.isEmpty() ? next : Tag.min(next, scheduled.firstKey());
  }

  /** Whether outputs have been collected whose transitions have yet to be made. */
  public boolean isInStep() {
    return inStep;
  }

  /** The tag for something that happens at a time: its first, unless that has passed. */
  public Tag tagFor(double time) {
    return Tag.max(Tag.at(time), now.next());
  }

  /** Schedules a value from outside for an input port of a component, usually the root. */
  public void inject(Tag tag, Component component, String port, Object value) {
    schedule(tag, new Scheduled(MessageOrigin.OUTSIDE, component, port, value));
  }

  /** Makes the next step of a model that runs wholly here. Returns as {@link #output} does. */
  public boolean step() {
    apply(takeChanges());
    boolean counts = output(next());
    transition();
    apply(takeChanges());
    return counts;
  }

  /**
   * Begins the step at a tag, which is not after {@link #next}.
   *
   * @return whether the step counts as an iteration; one that only takes outside input does not
   */
  public boolean output(Tag tag) {
    if (tag.isNever() || !now.isBefore(tag) || next().isBefore(tag)) {
      throw new IllegalArgumentException(
          "A step at " + tag + " is not between " + now + " and " + next());
    }
    moveTo(tag);
    inStep = true;
    boolean posted = !scheduled.isEmpty() && deliverScheduled();
    int imminents = agenda.takeImminents(tag);
    for (int i = 0; i < imminents; i++) {
      emitter.collect(agenda.taken(i));
    }
    turn.clearCurrent();
    return imminents > 0 || posted;
  }

  /** Adds a value from another server to the step under way. */
  public void receive(MessageOrigin origin, List<TargetPort> targets, Object value) {
    bagsInOrder = false;
    for (TargetPort target : targets) {
      if (network.find(target.atomic()) instanceof Atomic receiver) {
        deliver(receiver, target.port(), value, origin.rank());
      }
    }
  }

  /** Adds a value on an input port of the root to the step under way. */
  public void input(String port, Object value) {
    deliver(new Scheduled(MessageOrigin.OUTSIDE, network.root(), port, value));
  }

  /** Ends the step under way, and returns how many atomics made a transition. */
  public int transition() {
    int count = agenda.takeActive();
    if (!bagsInOrder) {
      for (int i = 0; i < count; i++) {
        bags.sort(agenda.taken(i));
      }
      bagsInOrder = true;
    }
    if (crew != null && count > 1) {
      crew.transition(now, count);
      for (int i = 0; i < count; i++) {
        agenda.schedule(agenda.taken(i));
      }
    } else {
      for (int i = 0; i < count; i++) {
        transition(agenda.taken(i));
      }
    }
    if (observer.watches()) {
      for (int i = 0; i < count; i++) {
        observer.transitioned(agenda.taken(i));
      }
    }
    turn.clearCurrent();
    bags.clear();
    inStep = false;
    return count;
  }

  /** One of the atomics that the last {@link #transition} counted, until the structure changes. */
  public Atomic transitioned(int index) {
    return agenda.taken(index);
  }

  /** The structure changes that this server's atomics have asked for, and not yet been given. */
  public List<TaggedChange> takeChanges() {
    return context.takeChanges();
  }

  public boolean hasChanges() {
    return context.hasChanges();
  }

  /** Applies the changes that all servers made in one step. */
  public void apply(List<TaggedChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    List<TaggedChange> ordered = new ArrayList<>(changes);
    ordered.sort(TaggedChange.ORDER);
    moveTo(ordered.get(0).tag());
    for (TaggedChange change : ordered) {
      network.apply(change, context, observer);
    }
    turn.clearCurrent();
  }

  /** Tells this server's atomics that the run is over. */
  public void finish() {
    for (Atomic atomic : network.localAtomics()) {
      atomic.behaviour().finish();
    }
  }

  private void moveTo(Tag tag) {
    now = tag;
    turn.setTag(tag);
  }

  private void transition(Atomic atomic) {
    turn.transition(atomic, cursor.take(atomic));
    agenda.schedule(atomic);
  }

  private synchronized void schedule(Tag tag, Scheduled input) {
    scheduled.computeIfAbsent(tag, unused -> new ArrayList<>()).add(input);
  }

  /** Returns whether any of the inputs came from a model. */
  private boolean deliverScheduled() {
    List<Scheduled> inputs = scheduled.remove(now);
    boolean posted = false;
    for (Scheduled input : inputs == null ? List.<Scheduled>of() : inputs) {
      posted |= input.rank != MessageOrigin.OUTSIDE;
      deliver(input);
    }
    return posted;
  }

  private void deliver(Scheduled input) {
    bagsInOrder = false;
    for (Port end : network.route(input.component, Direction.INPUT, input.port)) {
      if (end.owner instanceof Atomic receiver && receiver.slot >= 0 && !receiver.removed) {
        deliver(receiver, end.name, input.value, input.rank);
      }
    }
  }

  private void deliver(Atomic receiver, String port, Object value, long senderRank) {
    agenda.activate(receiver);
    bags.add(receiver, port, value, senderRank);
  }

  private record Scheduled(long rank, Component component, String port, Object value) {}

  /** Routes what the imminent atomic emits. */
  private final class Emitter implements OutputCollector {
    @SuppressWarnings("NullAway.Init") // Set before any model can emit.
    private Atomic sender;

    private int ordinal;

    void collect(Atomic imminent) {
      sender = imminent;
      ordinal = 0;
      agenda.activate(imminent);
      turn.output(imminent, this);
    }

    @Override
    public void emit(String port, Object value) {
      if (tracing) {
        observer.emitted(sender, port, value);
      }
      Port[] route = network.route(sender, Direction.OUTPUT, port);
      boolean allLocal = sender.parent != null;
      for (Port end : route) {
        if (end.owner instanceof Atomic receiver && receiver.slot >= 0) {
          if (detours == null || !divert(detours, receiver, end.name, value)) {
            deliver(receiver, end.name, value, sender.rank);
          }
        } else {
          allLocal = false;
        }
      }
      if (!allLocal) {
        emitElsewhere(port, value, route);
      }
      ordinal++;
    }

    private boolean divert(ReplaySchedule recorded, Atomic receiver, String port, Object value) {
      Tag delivery = recorded.delivery(now, sender, ordinal, receiver, port);
      if (now.isBefore(delivery) && !delivery.isNever()) {
        schedule(delivery, new Scheduled(sender.rank, receiver, port, value));
      }
      return now.isBefore(delivery);
    }

    private void emitElsewhere(String port, Object value, Port[] route) {
      Map<Integer, List<TargetPort>> byServer =
          network.leaving(sender, port, value, route, observer);
      for (Map.Entry<Integer, List<TargetPort>> share : byServer.entrySet()) {
        courier.send(
            share.getKey(),
            new RemoteMessage(
                new MessageOrigin(sender.rank, now, ordinal),
                sender.id,
                port,
                value,
                share.getValue(),
                PortPolicy.NONE,
                Double.POSITIVE_INFINITY));
      }
    }
  }

  private final class LogicalContext extends AbstractModelContext
      implements ModelNetwork.Membership {
    LogicalContext(KernelSettings settings) {
      super(network, settings, observer, turn);
    }

    @Override
    public void sendDirect(Atomic sender, Atomic receiver, String port, Object value) {
      requireHere(receiver);
      schedule(now.next(), new Scheduled(sender.rank, receiver, port, value));
    }

    @Override
    public ExternalInput openExternalInput(Atomic receiver) {
      throw new IllegalStateException("Only a real-time run takes input from other threads");
    }

    @Override
    public void joined(Atomic atomic) {
      agenda.enrol(atomic);
      turn.join(atomic, this);
      agenda.schedule(atomic);
    }

    @Override
    public void left(Atomic atomic) {
      agenda.dismiss(atomic);
    }
  }
}
