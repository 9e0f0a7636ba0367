package devsoa.engine.realtime;

import devsoa.engine.AbstractModelContext;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.ExternalInput;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.RemoteMessage;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Simulates one server's share of a model in real time, with no coordinator.
 *
 * <p>It makes the steps that the logical kernel would, half a step at a time, each as soon as:
 *
 * <ol>
 *   <li>its wall time has come, and
 *   <li>the progress notes show that nothing which belongs before it can still arrive (see {@link
 *       SafeTimeCalculator}), or it has waited out its confluent window.
 * </ol>
 *
 * <p>Elapsed times come from tags and never from the clock, so delay does not build up. The kernel
 * has no thread of its own: its owner gives it what arrives, calls {@link #advance} until that asks
 * for a wait, and calls {@link #publish} before waiting.
 */
public final class RealTimeKernel {
  /** What {@link #advance} returns when only an arrival can give it something to do. */
  public static final long IDLE = Long.MAX_VALUE;

  /** Outputs give up a little before transitions, so that they can still make the same bag. */
  private static final double OUTPUT_PATIENCE = 0.75;

  private final ModelNetwork network;
  private final RealTimeConfig rules;
  private final KernelDependencies around;
  private final ZoneTopology topology;
  private final List<Integer> downstream;
  private final Zone free;
  private final Zone exposed;
  private final SafeTimeCalculator outlook;
  private final StepExecutor stepper;
  private final PendingChanges changes;
  private final ExternalInputRegistry doorway;
  private final PacedContext context;
  private final List<Waiting> waiting = new ArrayList<>();
  private volatile TimeMapping pace;
  private boolean started;
  private boolean news = true;
  private int givenOrdinal;
  private TagPhase reached = TagPhase.FIRST;
  private List<Map.Entry<Atomic, List<Delivery>>> lastStep = List.of();

  public RealTimeKernel(
      ModelNetwork network,
      KernelSettings settings,
      RealTimeConfig rules,
      KernelDependencies around) {
    this.network = network;
    this.rules = rules;
    this.around = around;
    pace = new TimeMapping(0, settings.timeScale(), 0);
    topology = new ZoneTopology(network, rules);
    downstream = topology.downstreamOf(network.localServer());
    free = new Zone(ZoneTopology.freeZone(network.localServer()), topology.zones());
    exposed = new Zone(ZoneTopology.exposedZone(network.localServer()), topology.zones());
    outlook = new SafeTimeCalculator(exposed.index(), topology, rules);
    stepper = new StepExecutor(network, around, this::zoneOf, () -> pace);
    changes = new PendingChanges(network);
    doorway =
        new ExternalInputRegistry(
            around.kernelThread(), this::present, this::enter, around.observer());
    context = new PacedContext(settings);
  }

  /** Initializes this server's atomics. Changes that they ask for go out like any others. */
  public void initialize() {
    for (Atomic atomic : network.localAtomics()) {
      around.turn().initialize(atomic, context);
      zoneOf(atomic).schedule(atomic, Tag.START);
    }
    around.turn().clearCurrent();
    announceChanges();
  }

  /** Starts, pauses or resumes. Nothing happens before the first call. */
  public void pace(TimeMapping next) {
    pace = next;
    started = true;
  }

  /** The servers that this one sends to, if only notes. */
  public List<Integer> downstream() {
    return downstream;
  }

  /** The present, as a tag for outside input. Any thread may ask. */
  public Tag present() {
    return Tag.at(pace.timeAt(around.clock().getAsLong()));
  }

  /** Books a value from outside for an input port of a component, usually the root. */
  public void inject(Tag tag, Component component, String port, Object value) {
    for (Port end : network.route(component, Direction.INPUT, port)) {
      if (end.owner() instanceof Atomic receiver && network.isLocal(receiver)) {
        enter(tag, receiver, end.name(), value);
      }
    }
  }

  public void receive(LinkSequence serial, RemoteMessage message) {
    MessageOrigin origin = message.origin();
    exposed.ledger().receive(serial, origin.tag());
    news = true;
    for (TargetPort target : message.targets()) {
      Delivery delivery =
          new Delivery(
              origin,
              message.sender(),
              origin.tag(),
              target.port(),
              message.value(),
              message.validity(),
              message.policy().deadline());
      book(new Waiting(target.atomic(), delivery));
    }
  }

  public void receive(LinkSequence serial, TaggedChange change) {
    exposed.ledger().receive(serial, change.tag());
    news = true;
    if (change.tag().isBefore(reached.tag())) {
      around.timekeeper().late(change, stepper.delay(change.tag()));
    }
    changes.add(change);
  }

  public void receive(List<ProgressNote> notes) {
    notes.forEach(outlook::learn);
  }

  /**
   * Makes half a step if it may.
   *
   * @return 0 if it did; otherwise the nanoseconds after which to ask again, or {@link #IDLE}
   */
  public long advance() {
    TagPhase freeNext = free.next();
    TagPhase exposedNext = exposedNext();
    long now = around.clock().getAsLong();
    long exposedWait = untilDue(exposedNext, now);
    if (exposedWait == 0 && exposedNext.isBefore(freeNext)) {
      exposedWait = untilSure(exposedNext, now);
      if (exposedWait == 0) {
        make(exposed, exposedNext);
        return 0;
      }
    }
    long freeWait = untilDue(freeNext, now);
    if (freeWait == 0) {
      make(free, freeNext);
    }
    return Math.min(freeWait, exposedWait);
  }

  /** The earliest tag with a pending step or structure change; {@link Tag#NEVER} if idle. */
  public Tag nextTag() {
    return Tag.min(free.next().tag(), exposedNext().tag());
  }

  /** Sends progress notes downstream, if there is anything new to say. */
  public void publish() {
    if (news && !downstream.isEmpty()) {
      List<ProgressNote> notes = progress();
      for (int server : downstream) {
        around.links().send(server, notes);
      }
    }
    news = false;
  }

  /** The notes of this server's two zones. */
  public List<ProgressNote> progress() {
    return List.of(note(free, free.next()), note(exposed, exposedNext()));
  }

  /** Whether input may still come through a door. */
  public boolean isHeldOpen() {
    return doorway.anyOpen();
  }

  /** The atomics of the latest transitions. */
  public List<Atomic> lastActive() {
    return lastStep.stream().map(Map.Entry::getKey).toList();
  }

  /** Tells the atomics that the run is over, and accounts for messages that found no receiver. */
  public void finish() {
    for (Waiting lost : waiting) {
      around.timekeeper().dropped(lost.delivery, null, stepper.delay(lost.delivery.due()));
    }
    waiting.clear();
    network.localAtomics().forEach(atomic -> atomic.behaviour().finish());
  }

  private Zone zoneOf(Atomic atomic) {
    return topology.zoneOf(atomic) == free.index() ? free : exposed;
  }

  private TagPhase exposedNext() {
    return TagPhase.min(exposed.next(), changes.next());
  }

  private ProgressNote note(Zone zone, TagPhase next) {
    TagPhase promise =
        next.transition()
            ? SafeTimeCalculator.afterTransitions(next.tag(), rules.changesStructure())
            : next;
    return zone.ledger().note(promise, next.tag());
  }

  private long untilDue(TagPhase moment, long now) {
    double time = moment.tag().time();
    if (!started || moment.tag().isNever() || time > rules.until() || time > pace.holdAt()) {
      return IDLE;
    }
    return Math.max(0, pace.instantOf(time) - now);
  }

  private long untilSure(TagPhase moment, long now) {
    if (!outlook.hasUpstream()) {
      return 0;
    }
    outlook.learn(note(free, free.next()));
    if (!outlook.horizon(note(exposed, moment)).isBefore(moment)) {
      return 0;
    }
    double windows = moment.tag().microstep() + (moment.transition() ? 1 : OUTPUT_PATIENCE);
    long limit = pace.instantOf(moment.tag().time()) + (long) (windows * rules.window());
    return Math.max(0, limit - now);
  }

  private void make(Zone zone, TagPhase moment) {
    news = true;
    if (zone == exposed && !moment.isBefore(changes.next())) {
      changes.applyFirst(this::apply);
      List<Waiting> retried = new ArrayList<>(waiting);
      waiting.clear();
      retried.forEach(this::book);
      return;
    }
    if (zone == exposed && reached.isBefore(moment)) {
      reached = moment;
    }
    if (moment.transition()) {
      lastStep = stepper.transition(zone, moment.tag());
      announceChanges();
    } else {
      stepper.output(zone, moment.tag());
    }
  }

  private void apply(TaggedChange change) {
    around.turn().setTag(change.tag());
    network.apply(change, context, around.observer());
    around.turn().clearCurrent();
  }

  private void announceChanges() {
    for (TaggedChange change : context.takeChanges()) {
      around.links().placeAdded(change);
      for (int server = 0; server < rules.servers(); server++) {
        if (server != network.localServer()) {
          LinkSequence serial =
              exposed.ledger().send(ZoneTopology.exposedZone(server), change.tag());
          around.links().send(server, serial, change);
        }
      }
      changes.add(change);
    }
  }

  /** A message may be here before the change that adds its receiver has been applied. */
  private void book(Waiting message) {
    if (network.find(message.receiver) instanceof Atomic receiver) {
      stepper.book(receiver, message.delivery);
    } else if (network.isYetToCome(message.receiver)) {
      waiting.add(message);
    } else {
      around.timekeeper().dropped(message.delivery, null, stepper.delay(message.delivery.due()));
    }
  }

  private void enter(Tag tag, Atomic receiver, String port, Object value) {
    news = true;
    MessageOrigin origin = new MessageOrigin(MessageOrigin.OUTSIDE, tag, givenOrdinal++);
    book(new Waiting(receiver.id(), Delivery.untimed(origin, -1, tag, port, value)));
  }

  private record Waiting(long receiver, Delivery delivery) {}

  private final class PacedContext extends AbstractModelContext implements ModelNetwork.Membership {
    PacedContext(KernelSettings settings) {
      super(network, settings, around.observer(), around.turn());
    }

    @Override
    public void sendDirect(Atomic sender, Atomic receiver, String port, Object value) {
      requireHere(receiver);
      Tag now = around.turn().tag();
      MessageOrigin origin = new MessageOrigin(sender.rank(), now, givenOrdinal++);
      if (!receiver.isRemoved()) {
        Delivery delivery = Delivery.untimed(origin, sender.id(), now.next(), port, value);
        book(new Waiting(receiver.id(), delivery));
      }
    }

    @Override
    public ExternalInput openExternalInput(Atomic receiver) {
      return doorway.open(receiver);
    }

    @Override
    public void joined(Atomic atomic) {
      around.turn().join(atomic, this);
      zoneOf(atomic).schedule(atomic, around.turn().tag());
    }

    @Override
    public void left(Atomic atomic) {
      zoneOf(atomic).dismiss(atomic);
    }
  }
}
