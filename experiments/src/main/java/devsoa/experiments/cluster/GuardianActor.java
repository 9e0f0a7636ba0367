package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialSlots;
import devsoa.experiments.trials.TrialSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.receptionist.Receptionist;

/**
 * A member's top actor. It keeps a {@link TrialProducer} for each {@link TrialSource} that it is
 * told of, and a {@link TrialConsumerPool} for each foreman in the farm.
 */
final class GuardianActor extends AbstractBehavior<Object> {
  private record ProducerStopped(TrialSource work) {}

  private final String server;
  private final TrialSlots slots;
  private final Set<TrialSource> coordinated = new HashSet<>();
  private final Map<ActorRef<Object>, ActorRef<Object>> gangs = new HashMap<>();
  private boolean draining;

  static Behavior<Object> of(String server, TrialSlots slots) {
    return Behaviors.setup(context -> new GuardianActor(context, server, slots));
  }

  private GuardianActor(ActorContext<Object> context, String server, TrialSlots slots) {
    super(context);
    this.server = server;
    this.slots = slots;
    context
        .getSystem()
        .receptionist()
        .tell(Receptionist.subscribe(TrialProducer.ALL, context.getSelf().narrow()));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(TrialSource.class, this::coordinate)
        .onMessage(ProducerStopped.class, this::relieve)
        .onMessage(Receptionist.Listing.class, this::follow)
        .onMessage(TrialConsumer.Drain.class, this::drain)
        .build();
  }

  private Behavior<Object> coordinate(TrialSource work) {
    if (!work.over().isDone() && coordinated.add(work)) {
      // The name is new each time, so that no hand of an earlier foreman gets this one's tickets.
      String name = work.id() + "-" + UUID.randomUUID();
      ActorRef<Object> foreman = getContext().spawn(TrialProducer.of(work), name);
      getContext().watchWith(foreman, new ProducerStopped(work));
    }
    return this;
  }

  /** A foreman that stopped before its work was over is replaced. */
  private Behavior<Object> relieve(ProducerStopped relieved) {
    coordinated.remove(relieved.work());
    return coordinate(relieved.work());
  }

  private Behavior<Object> follow(Receptionist.Listing listing) {
    Set<ActorRef<Object>> foremen = listing.getAllServiceInstances(TrialProducer.ALL);
    for (ActorRef<Object> known : Set.copyOf(gangs.keySet())) {
      if (!foremen.contains(known)) {
        getContext().stop(gangs.remove(known));
      }
    }
    for (ActorRef<Object> foreman : foremen) {
      if (!draining || isHere(foreman)) {
        gangs.computeIfAbsent(
            foreman, f -> getContext().spawnAnonymous(TrialConsumerPool.of(server, f, slots)));
      }
    }
    return this;
  }

  /** Its own experiments go on, since it cannot leave before they end. */
  private Behavior<Object> drain(TrialConsumer.Drain retire) {
    draining = true;
    gangs.forEach(
        (foreman, gang) -> {
          if (!isHere(foreman)) {
            gang.tell(retire);
          }
        });
    return this;
  }

  private static boolean isHere(ActorRef<Object> actor) {
    return actor.path().address().hasLocalScope();
  }
}
