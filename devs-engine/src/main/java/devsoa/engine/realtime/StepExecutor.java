package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Direction;
import devsoa.engine.ModelNetwork;
import devsoa.engine.Port;
import devsoa.engine.PortPolicy;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.OutputCollector;
import devsoa.engine.message.RemoteMessage;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the two halves of a step in a zone, and holds each message to its timing constraints. */
final class StepExecutor {
  private final ModelNetwork network;
  private final KernelDependencies around;
  private final TimingListener timekeeper;
  private final AtomicInvoker turn;
  private final Function<Atomic, Zone> zones;
  private final Supplier<TimeMapping> pace;
  private final boolean tracing;

  StepExecutor(
      ModelNetwork network,
      KernelDependencies around,
      Function<Atomic, Zone> zones,
      Supplier<TimeMapping> pace) {
    this.network = network;
    this.around = around;
    this.zones = zones;
    this.pace = pace;
    timekeeper = around.timekeeper();
    turn = around.turn();
    tracing = around.observer().traces();
  }

  void output(Zone zone, Tag tag) {
    turn.setTag(tag);
    for (Atomic imminent : zone.takeImminents(tag)) {
      timekeeper.lag(delay(tag));
      if (hasPassed(imminent.lastTime() + imminent.behaviour().latestTimeAdvance())) {
        timekeeper.missed(imminent, tag, delay(tag));
      }
      turn.output(imminent, new Emitter(zone, imminent, tag));
    }
    turn.clearCurrent();
  }

  /** Returns the atomics' step, for those who want to know who took part. */
  List<Map.Entry<Atomic, List<Delivery>>> transition(Zone zone, Tag tag) {
    turn.setTag(tag);
    List<Map.Entry<Atomic, List<Delivery>>> step = zone.takeStep();
    for (Map.Entry<Atomic, List<Delivery>> work : step) {
      Atomic atomic = work.getKey();
      List<Delivery> inputs = work.getValue();
      inputs.removeIf(delivery -> !admit(delivery, atomic, tag));
      if (!atomic.isRemoved() && (!inputs.isEmpty() || atomic.next().equals(tag))) {
        turn.transition(atomic, inputs.isEmpty() ? null : new DeliveryBag(inputs));
        zone.schedule(atomic, tag);
        if (around.observer().watches()) {
          around.observer().transitioned(atomic);
        }
      }
    }
    turn.clearCurrent();
    return step;
  }

  /** Books a delivery with its receiver's zone. Input from outside is never late. */
  void book(Atomic receiver, Delivery delivery) {
    if (!zones.apply(receiver).book(receiver, delivery) && !delivery.isFromOutside()) {
      timekeeper.late(delivery, receiver, delay(delivery.due()));
    }
  }

  /** Nanoseconds since the wall time of a tag. */
  long delay(Tag tag) {
    return around.clock().getAsLong() - pace.get().instantOf(tag.time());
  }

  private boolean admit(Delivery delivery, Atomic receiver, Tag tag) {
    double sent = delivery.origin().tag().time();
    if (receiver.isRemoved() || hasPassed(sent + delivery.validity())) {
      // What a model posts to one that it removes in the same breath was never in flight.
      if (delivery.isFromOutside() || delivery.origin().tag().equals(delivery.due())) {
        timekeeper.dropped(delivery, receiver, delay(delivery.due()));
      }
      return false;
    }
    if (hasPassed(sent + delivery.deadline())) {
      timekeeper.missed(delivery, receiver, delay(delivery.due()));
    }
    if (delivery.isFromOutside() || !tag.equals(delivery.due())) {
      timekeeper.unforeseen(delivery, receiver, tag);
    }
    return true;
  }

  private boolean hasPassed(double time) {
    return time != Double.POSITIVE_INFINITY && pace.get().timeAt(around.clock().getAsLong()) > time;
  }

  private final class Emitter implements OutputCollector {
    private final Zone zone;
    private final Atomic sender;
    private final Tag tag;
    private int ordinal;

    Emitter(Zone zone, Atomic sender, Tag tag) {
      this.zone = zone;
      this.sender = sender;
      this.tag = tag;
    }

    @Override
    public void emit(String port, Object value) {
      emit(port, value, Double.POSITIVE_INFINITY);
    }

    @Override
    public void emit(String port, Object value, double validity) {
      if (tracing) {
        around.observer().emitted(sender, port, value);
      }
      MessageOrigin origin = new MessageOrigin(sender.rank(), tag, ordinal++);
      PortPolicy policy = sender.behaviour().policy(port);
      Port[] route = network.route(sender, Direction.OUTPUT, port);
      for (Port end : route) {
        if (end.owner() instanceof Atomic receiver && network.isLocal(receiver)) {
          book(
              receiver,
              new Delivery(
                  origin, sender.id(), tag, end.name(), value, validity, policy.deadline()));
        }
      }
      Map<Integer, List<TargetPort>> away =
          network.leaving(sender, port, value, route, around.observer());
      for (Map.Entry<Integer, List<TargetPort>> share : away.entrySet()) {
        int server = share.getKey();
        around
            .links()
            .send(
                server,
                zone.ledger().send(ZoneTopology.exposedZone(server), tag),
                new RemoteMessage(
                    origin, sender.id(), port, value, share.getValue(), policy, validity));
      }
    }
  }
}
