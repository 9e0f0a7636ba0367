package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialSlots;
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
final class TrialConsumerPool extends AbstractBehavior<Object> {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private record RetryOffer() {}

  private record ConsumerStopped(ActorRef<Object> hand) {}

  private final String server;
  private final ActorRef<Object> foreman;
  private final TrialSlots slots;
  private final TrialProducerClient questions;
  private final Set<ActorRef<Object>> hands = new HashSet<>();
  private boolean offering;
  private boolean retiring;

  static Behavior<Object> of(String server, ActorRef<Object> foreman, TrialSlots slots) {
    return Behaviors.setup(
        context -> new TrialConsumerPool(context, server, foreman, slots).offer());
  }

  private TrialConsumerPool(
      ActorContext<Object> context, String server, ActorRef<Object> foreman, TrialSlots slots) {
    super(context);
    this.server = server;
    this.foreman = foreman;
    this.slots = slots;
    questions = new TrialProducerClient(context, foreman, PATIENCE);
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(TrialMessage.Answer.class, answer -> answer.yes() ? hire() : offerLater())
        .onMessage(TrialProducerClient.TimedOut.class, unanswered -> offer())
        .onMessage(RetryOffer.class, again -> offer())
        .onMessage(ConsumerStopped.class, this::replace)
        .onMessage(TrialConsumer.Drain.class, this::retire)
        .build();
  }

  private Behavior<Object> offer() {
    offering = true;
    if (!retiring) {
      questions.ask(replyTo -> new TrialMessage.Offer(server, replyTo));
    }
    return this;
  }

  private Behavior<Object> offerLater() {
    offering = true;
    getContext().scheduleOnce(PAUSE, getContext().getSelf(), new RetryOffer());
    return this;
  }

  private Behavior<Object> hire() {
    offering = false;
    while (!retiring && hands.size() < slots.count()) {
      ActorRef<Object> hand = getContext().spawnAnonymous(TrialConsumer.of(foreman, slots));
      getContext().watchWith(hand, new ConsumerStopped(hand));
      hands.add(hand);
    }
    return this;
  }

  private Behavior<Object> replace(ConsumerStopped gone) {
    hands.remove(gone.hand());
    return offering ? this : offerLater();
  }

  private Behavior<Object> retire(TrialConsumer.Drain retire) {
    retiring = true;
    hands.forEach(hand -> hand.tell(retire));
    return this;
  }
}
