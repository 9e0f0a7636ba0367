package devsoa.main.cluster;

import devsoa.main.experiments.Slots;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;

/** This server's hands for one experiment. It offers them until it has one for each slot. */
final class Gang extends AbstractBehavior<Object> {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private record Again() {}

  private record Gone(ActorRef<Object> hand) {}

  private final String server;
  private final ActorRef<Object> foreman;
  private final Slots slots;
  private final Questions questions;
  private final Set<ActorRef<Object>> hands = new HashSet<>();
  private boolean offering;
  private boolean retiring;

  static Behavior<Object> of(String server, ActorRef<Object> foreman, Slots slots) {
    return Behaviors.setup(context -> new Gang(context, server, foreman, slots).offer());
  }

  private Gang(ActorContext<Object> context, String server, ActorRef<Object> foreman, Slots slots) {
    super(context);
    this.server = server;
    this.foreman = foreman;
    this.slots = slots;
    questions = new Questions(context, foreman, PATIENCE);
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Wire.Answer.class, answer -> answer.yes() ? hire() : offerLater())
        .onMessage(Questions.Unanswered.class, unanswered -> offer())
        .onMessage(Again.class, again -> offer())
        .onMessage(Gone.class, this::replace)
        .onMessage(Hand.Retire.class, this::retire)
        .build();
  }

  private Behavior<Object> offer() {
    offering = true;
    if (!retiring) {
      questions.ask(replyTo -> new Wire.Offer(server, replyTo));
    }
    return this;
  }

  private Behavior<Object> offerLater() {
    offering = true;
    getContext().scheduleOnce(PAUSE, getContext().getSelf(), new Again());
    return this;
  }

  private Behavior<Object> hire() {
    offering = false;
    while (!retiring && hands.size() < slots.count()) {
      ActorRef<Object> hand = getContext().spawnAnonymous(Hand.of(foreman, slots));
      getContext().watchWith(hand, new Gone(hand));
      hands.add(hand);
    }
    return this;
  }

  private Behavior<Object> replace(Gone gone) {
    hands.remove(gone.hand());
    return offering ? this : offerLater();
  }

  private Behavior<Object> retire(Hand.Retire retire) {
    retiring = true;
    hands.forEach(hand -> hand.tell(retire));
    return this;
  }
}
