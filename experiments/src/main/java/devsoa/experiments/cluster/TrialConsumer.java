package devsoa.experiments.cluster;

import devsoa.experiments.trials.Trial;
import devsoa.experiments.trials.TrialResult;
import devsoa.experiments.trials.TrialSlots;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;

/**
 * Makes one experiment's runs, one after another. It stops when this server spoils a run, and the
 * tickets that it has not confirmed then go to other hands.
 */
final class TrialConsumer extends AbstractBehavior<Object> {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** Finish the run in hand, and stop. */
  record Drain() {}

  private record Delivered(ConsumerController.Delivery<TrialMessage.Ticket> delivery) {}

  private record Stop() {}

  private final TrialSlots slots;
  private final TrialProducerClient questions;
  private CompletableFuture<TrialResult> run = new CompletableFuture<>();
  private @Nullable ActorRef<ConsumerController.Confirmed> confirmTo;
  private boolean retiring;
  private boolean spoiled;

  static Behavior<Object> of(ActorRef<Object> foreman, TrialSlots slots) {
    return Behaviors.setup(context -> new TrialConsumer(context, foreman, slots));
  }

  private TrialConsumer(ActorContext<Object> context, ActorRef<Object> foreman, TrialSlots slots) {
    super(context);
    this.slots = slots;
    questions = new TrialProducerClient(context, foreman, PATIENCE);
    ActorRef<ConsumerController.Command<TrialMessage.Ticket>> consumer =
        context.spawn(ConsumerController.create(TrialProducer.handsOf(foreman)), "tickets");
    context.watchWith(consumer, new Stop());
    consumer.tell(
        new ConsumerController.Start<>(
            context.messageAdapter(
                ConsumerController.<TrialMessage.Ticket>deliveryClass(), Delivered::new)));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Delivered.class, this::claim)
        .onMessage(TrialMessage.Answer.class, this::proceed)
        .onMessage(TrialResult.class, this::report)
        .onMessage(TrialProducerClient.TimedOut.class, this::repeat)
        .onMessage(Drain.class, retire -> retire())
        .onMessage(Stop.class, abandoned -> Behaviors.stopped())
        .onSignal(PostStop.class, stop -> drop())
        .build();
  }

  private Behavior<Object> claim(Delivered delivered) {
    confirmTo = delivered.delivery().confirmTo();
    TrialMessage.Ticket ticket = delivered.delivery().message();
    questions.ask(replyTo -> new TrialMessage.Claim(ticket, replyTo));
    return this;
  }

  /** A granted claim brings a run. Any other answer means that the ticket is dealt with. */
  private Behavior<Object> proceed(TrialMessage.Answer answer) {
    Trial trial = answer.trial();
    if (trial != null) {
      run = slots.submit(trial);
      getContext().pipeToSelf(run, (attempt, cancelled) -> attempt == null ? new Stop() : attempt);
      return this;
    }
    if (spoiled || retiring) {
      return Behaviors.stopped();
    }
    if (confirmTo != null) {
      confirmTo.tell(ConsumerController.confirmed());
      confirmTo = null;
    }
    return this;
  }

  private Behavior<Object> report(TrialResult attempt) {
    spoiled = attempt.spoiled();
    questions.ask(replyTo -> new TrialMessage.Report(attempt, replyTo));
    return this;
  }

  private Behavior<Object> repeat(TrialProducerClient.TimedOut unanswered) {
    questions.ask(unanswered.question());
    return this;
  }

  private Behavior<Object> retire() {
    retiring = true;
    return confirmTo == null ? Behaviors.stopped() : this;
  }

  private Behavior<Object> drop() {
    run.cancel(false);
    return this;
  }
}
