package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.Door;
import devsoa.engine.Message;
import devsoa.engine.Network;
import devsoa.engine.Origin;
import devsoa.engine.Port;
import devsoa.engine.RunContext;
import devsoa.engine.Settings;
import devsoa.engine.Tag;
import devsoa.engine.TaggedChange;
import devsoa.engine.Target;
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
 *       Outlook}), or it has waited out its confluent window.
 * </ol>
 *
 * <p>Elapsed times come from tags and never from the clock, so delay does not build up. The kernel
 * has no thread of its own: its owner gives it what arrives, calls {@link #act} until that asks for
 * a wait, and calls {@link #publish} before waiting.
 */
public final class PacedKernel {
  /** What {@link #act} returns when only an arrival can give it something to do. */
  public static final long IDLE = Long.MAX_VALUE;

  /** Outputs give up a little before transitions, so that they can still make the same bag. */
  private static final double OUTPUT_PATIENCE = 0.75;

  private final Network network;
  private final Rules rules;
  private final Surroundings around;
  private final Topology topology;
  private final List<Integer> downstream;
  private final Zone free;
  private final Zone exposed;
  private final Outlook outlook;
  private final Stepper stepper;
  private final PendingChanges changes;
  private final Doorway doorway;
  private final PacedContext context;
  private final List<Waiting> waiting = new ArrayList<>();
  private volatile Pace pace;
  private boolean started;
  private boolean news = true;
  private int givenOrdinal;
  private Moment reached = Moment.FIRST;
  private List<Map.Entry<Atomic, List<Delivery>>> lastStep = List.of();

  public PacedKernel(Network network, Settings settings, Rules rules, Surroundings around) {
    this.network = network;
    this.rules = rules;
    this.around = around;
    pace = new Pace(0, settings.timeScale(), 0);
    topology = new Topology(network, rules);
    downstream = topology.downstreamOf(network.here());
    free = new Zone(Topology.freeZone(network.here()), topology.zones());
    exposed = new Zone(Topology.exposedZone(network.here()), topology.zones());
    outlook = new Outlook(exposed.index(), topology, rules);
    stepper = new Stepper(network, around, this::zoneOf, () -> pace);
    changes = new PendingChanges(network);
    doorway = new Doorway(around.kernelThread(), this::present, this::enter, around.observer());
    context = new PacedContext(settings);
  }

  /** Initializes this server's atomics. Changes that they ask for go out like any others. */
  public void initialize() {
    for (Atomic atomic : network.localAtomics()) {
      around.turn().initialize(atomic, context);
      zoneOf(atomic).schedule(atomic, Tag.START);
    }
    around.turn().rest();
    announceChanges();
  }

  /** Starts, pauses or resumes. Nothing happens before the first call. */
  public void pace(Pace next) {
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
      if (end.owner() instanceof Atomic receiver && network.isHere(receiver)) {
        enter(tag, receiver, end.name(), value);
      }
    }
  }

  public void receive(Serial serial, Message message) {
    Origin origin = message.origin();
    exposed.ledger().receive(serial, origin.tag());
    news = true;
    for (Target target : message.targets()) {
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

  public void receive(Serial serial, TaggedChange change) {
    exposed.ledger().receive(serial, change.tag());
    news = true;
    if (change.tag().isBefore(reached.tag())) {
      around.timekeeper().late(change, stepper.delay(change.tag()));
    }
    changes.add(change);
  }

  public void receive(List<Progress> notes) {
    notes.forEach(outlook::learn);
  }

  /**
   * Makes half a step if it may.
   *
   * @return 0 if it did; otherwise the nanoseconds after which to ask again, or {@link #IDLE}
   */
  public long act() {
    Moment freeNext = free.next();
    Moment exposedNext = exposedNext();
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

  /** Sends progress notes downstream, if there is anything new to say. */
  public void publish() {
    if (news && !downstream.isEmpty()) {
      List<Progress> notes = progress();
      for (int server : downstream) {
        around.links().send(server, notes);
      }
    }
    news = false;
  }

  /** The notes of this server's two zones. */
  public List<Progress> progress() {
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

  private Moment exposedNext() {
    return Moment.min(exposed.next(), changes.next());
  }

  private Progress note(Zone zone, Moment next) {
    Moment promise =
        next.transition() ? Outlook.afterTransitions(next.tag(), rules.changesStructure()) : next;
    return zone.ledger().note(promise, next.tag());
  }

  private long untilDue(Moment moment, long now) {
    double time = moment.tag().time();
    if (!started || moment.tag().isNever() || time > rules.until() || time > pace.holdAt()) {
      return IDLE;
    }
    return Math.max(0, pace.instantOf(time) - now);
  }

  private long untilSure(Moment moment, long now) {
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

  private void make(Zone zone, Moment moment) {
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
    around.turn().moveTo(change.tag());
    network.apply(change, context, around.observer());
    around.turn().rest();
  }

  private void announceChanges() {
    for (TaggedChange change : context.takeChanges()) {
      around.links().settle(change);
      for (int server = 0; server < rules.servers(); server++) {
        if (server != network.here()) {
          Serial serial = exposed.ledger().send(Topology.exposedZone(server), change.tag());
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
    Origin origin = new Origin(Origin.OUTSIDE, tag, givenOrdinal++);
    book(new Waiting(receiver.id(), Delivery.untimed(origin, -1, tag, port, value)));
  }

  private record Waiting(long receiver, Delivery delivery) {}

  private final class PacedContext extends RunContext implements Network.Membership {
    PacedContext(Settings settings) {
      super(network, settings, around.observer(), around.turn());
    }

    @Override
    public void post(Atomic sender, Atomic receiver, String port, Object value) {
      requireHere(receiver);
      Tag now = around.turn().tag();
      Origin origin = new Origin(sender.rank(), now, givenOrdinal++);
      if (!receiver.isRemoved()) {
        Delivery delivery = Delivery.untimed(origin, sender.id(), now.next(), port, value);
        book(new Waiting(receiver.id(), delivery));
      }
    }

    @Override
    public Door openDoor(Atomic receiver) {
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
