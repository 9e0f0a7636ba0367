package devsoa.main.cluster;

import devsoa.main.experiments.Slots;
import devsoa.main.experiments.Work;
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
 * A member's top actor. It keeps a {@link Foreman} for each {@link Work} that it is told of, and a
 * {@link Gang} for each foreman in the farm.
 */
final class Crew extends AbstractBehavior<Object> {
  private record Relieved(Work work) {}

  private final String server;
  private final Slots slots;
  private final Set<Work> coordinated = new HashSet<>();
  private final Map<ActorRef<Object>, ActorRef<Object>> gangs = new HashMap<>();
  private boolean draining;

  static Behavior<Object> of(String server, Slots slots) {
    return Behaviors.setup(context -> new Crew(context, server, slots));
  }

  private Crew(ActorContext<Object> context, String server, Slots slots) {
    super(context);
    this.server = server;
    this.slots = slots;
    context
        .getSystem()
        .receptionist()
        .tell(Receptionist.subscribe(Foreman.ALL, context.getSelf().narrow()));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Work.class, this::coordinate)
        .onMessage(Relieved.class, this::relieve)
        .onMessage(Receptionist.Listing.class, this::follow)
        .onMessage(Hand.Retire.class, this::drain)
        .build();
  }

  private Behavior<Object> coordinate(Work work) {
    if (!work.over().isDone() && coordinated.add(work)) {
      // The name is new each time, so that no hand of an earlier foreman gets this one's tickets.
      String name = work.id() + "-" + UUID.randomUUID();
      ActorRef<Object> foreman = getContext().spawn(Foreman.of(work), name);
      getContext().watchWith(foreman, new Relieved(work));
    }
    return this;
  }

  /** A foreman that stopped before its work was over is replaced. */
  private Behavior<Object> relieve(Relieved relieved) {
    coordinated.remove(relieved.work());
    return coordinate(relieved.work());
  }

  private Behavior<Object> follow(Receptionist.Listing listing) {
    Set<ActorRef<Object>> foremen = listing.getAllServiceInstances(Foreman.ALL);
    for (ActorRef<Object> known : Set.copyOf(gangs.keySet())) {
      if (!foremen.contains(known)) {
        getContext().stop(gangs.remove(known));
      }
    }
    for (ActorRef<Object> foreman : foremen) {
      if (!draining || isHere(foreman)) {
        gangs.computeIfAbsent(foreman, f -> getContext().spawnAnonymous(Gang.of(server, f, slots)));
      }
    }
    return this;
  }

  /** Its own experiments go on, since it cannot leave before they end. */
  private Behavior<Object> drain(Hand.Retire retire) {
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
