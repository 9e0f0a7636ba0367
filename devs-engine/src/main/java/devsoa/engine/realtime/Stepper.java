package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.Direction;
import devsoa.engine.Message;
import devsoa.engine.Network;
import devsoa.engine.Origin;
import devsoa.engine.Outputs;
import devsoa.engine.Port;
import devsoa.engine.PortPolicy;
import devsoa.engine.Tag;
import devsoa.engine.Target;
import devsoa.engine.Turn;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the two halves of a step in a zone, and holds each message to its timing constraints. */
final class Stepper {
  private final Network network;
  private final Surroundings around;
  private final Timekeeper timekeeper;
  private final Turn turn;
  private final Function<Atomic, Zone> zones;
  private final Supplier<Pace> pace;
  private final boolean tracing;

  Stepper(Network network, Surroundings around, Function<Atomic, Zone> zones, Supplier<Pace> pace) {
    this.network = network;
    this.around = around;
    this.zones = zones;
    this.pace = pace;
    timekeeper = around.timekeeper();
    turn = around.turn();
    tracing = around.observer().traces();
  }

  void output(Zone zone, Tag tag) {
    turn.moveTo(tag);
    for (Atomic imminent : zone.takeImminents(tag)) {
      timekeeper.lag(delay(tag));
      if (hasPassed(imminent.lastTime() + imminent.behaviour().latestTimeAdvance())) {
        timekeeper.missed(imminent, tag, delay(tag));
      }
      turn.output(imminent, new Emitter(zone, imminent, tag));
    }
    turn.rest();
  }

  /** Returns the atomics' step, for those who want to know who took part. */
  List<Map.Entry<Atomic, List<Delivery>>> transition(Zone zone, Tag tag) {
    turn.moveTo(tag);
    List<Map.Entry<Atomic, List<Delivery>>> step = zone.takeStep();
    for (Map.Entry<Atomic, List<Delivery>> work : step) {
      Atomic atomic = work.getKey();
      List<Delivery> inputs = work.getValue();
      inputs.removeIf(delivery -> !admit(delivery, atomic, tag));
      if (!atomic.isRemoved() && (!inputs.isEmpty() || atomic.next().equals(tag))) {
        turn.transition(atomic, inputs.isEmpty() ? null : new Bag(inputs));
        zone.schedule(atomic, tag);
        if (around.observer().watches()) {
          around.observer().transitioned(atomic);
        }
      }
    }
    turn.rest();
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

  private final class Emitter implements Outputs {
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
      Origin origin = new Origin(sender.rank(), tag, ordinal++);
      PortPolicy policy = sender.behaviour().policy(port);
      Port[] route = network.route(sender, Direction.OUTPUT, port);
      for (Port end : route) {
        if (end.owner() instanceof Atomic receiver && network.isHere(receiver)) {
          book(
              receiver,
              new Delivery(
                  origin, sender.id(), tag, end.name(), value, validity, policy.deadline()));
        }
      }
      Map<Integer, List<Target>> away =
          network.leaving(sender, port, value, route, around.observer());
      for (Map.Entry<Integer, List<Target>> share : away.entrySet()) {
        int server = share.getKey();
        around
            .links()
            .send(
                server,
                zone.ledger().send(Topology.exposedZone(server), tag),
                new Message(origin, sender.id(), port, value, share.getValue(), policy, validity));
      }
    }
  }
}
