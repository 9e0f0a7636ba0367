package devsoa.main.cluster;

import devsoa.main.experiments.Attempt;
import devsoa.main.experiments.Slots;
import devsoa.main.experiments.Trial;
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
final class Hand extends AbstractBehavior<Object> {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** Finish the run in hand, and stop. */
  record Retire() {}

  private record Delivered(ConsumerController.Delivery<Wire.Ticket> delivery) {}

  private record Abandoned() {}

  private final Slots slots;
  private final Questions questions;
  private CompletableFuture<Attempt> run = new CompletableFuture<>();
  private @Nullable ActorRef<ConsumerController.Confirmed> confirmTo;
  private boolean retiring;
  private boolean spoiled;

  static Behavior<Object> of(ActorRef<Object> foreman, Slots slots) {
    return Behaviors.setup(context -> new Hand(context, foreman, slots));
  }

  private Hand(ActorContext<Object> context, ActorRef<Object> foreman, Slots slots) {
    super(context);
    this.slots = slots;
    questions = new Questions(context, foreman, PATIENCE);
    ActorRef<ConsumerController.Command<Wire.Ticket>> consumer =
        context.spawn(ConsumerController.create(Foreman.handsOf(foreman)), "tickets");
    context.watchWith(consumer, new Abandoned());
    consumer.tell(
        new ConsumerController.Start<>(
            context.messageAdapter(
                ConsumerController.<Wire.Ticket>deliveryClass(), Delivered::new)));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Delivered.class, this::claim)
        .onMessage(Wire.Answer.class, this::proceed)
        .onMessage(Attempt.class, this::report)
        .onMessage(Questions.Unanswered.class, this::repeat)
        .onMessage(Retire.class, retire -> retire())
        .onMessage(Abandoned.class, abandoned -> Behaviors.stopped())
        .onSignal(PostStop.class, stop -> drop())
        .build();
  }

  private Behavior<Object> claim(Delivered delivered) {
    confirmTo = delivered.delivery().confirmTo();
    Wire.Ticket ticket = delivered.delivery().message();
    questions.ask(replyTo -> new Wire.Claim(ticket, replyTo));
    return this;
  }

  /** A granted claim brings a run. Any other answer means that the ticket is dealt with. */
  private Behavior<Object> proceed(Wire.Answer answer) {
    Trial trial = answer.trial();
    if (trial != null) {
      run = slots.submit(trial);
      getContext()
          .pipeToSelf(run, (attempt, cancelled) -> attempt == null ? new Abandoned() : attempt);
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

  private Behavior<Object> report(Attempt attempt) {
    spoiled = attempt.spoiled();
    questions.ask(replyTo -> new Wire.Report(attempt, replyTo));
    return this;
  }

  private Behavior<Object> repeat(Questions.Unanswered unanswered) {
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
