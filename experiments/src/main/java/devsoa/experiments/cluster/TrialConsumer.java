package devsoa.experiments.cluster;

import devsoa.experiments.cluster.TrialMessage.Ticket;
import devsoa.experiments.trials.Trial;
import devsoa.experiments.trials.TrialResult;
import devsoa.experiments.trials.TrialThreadPool;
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
 * Runs one experiment's trials, one at a time. It stops when this server fails in a trial, and
 * Pekko then delivers its unconfirmed tickets to other consumers.
 */
final class TrialConsumer extends AbstractBehavior<Object> {
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(3);

  /** Tells a consumer to finish its current trial and stop. */
  record Drain() {}

  private record Delivered(ConsumerController.Delivery<Ticket> delivery) {}

  private record Stop() {}

  private final TrialThreadPool slots;
  private final TrialProducerClient client;
  private CompletableFuture<TrialResult> running = new CompletableFuture<>();
  private @Nullable ActorRef<ConsumerController.Confirmed> confirmTo;
  private boolean draining;
  private boolean serverFailed;

  static Behavior<Object> of(ActorRef<Object> producer, TrialThreadPool slots) {
    return Behaviors.setup(context -> new TrialConsumer(context, producer, slots));
  }

  private TrialConsumer(
      ActorContext<Object> context, ActorRef<Object> producer, TrialThreadPool slots) {
    super(context);
    this.slots = slots;
    client = new TrialProducerClient(context, producer, REQUEST_TIMEOUT);
    ActorRef<ConsumerController.Command<Ticket>> controller =
        context.spawn(ConsumerController.create(TrialProducer.consumerKey(producer)), "tickets");
    context.watchWith(controller, new Stop());
    controller.tell(
        new ConsumerController.Start<>(
            context.messageAdapter(ConsumerController.<Ticket>deliveryClass(), Delivered::new)));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Delivered.class, this::claim)
        .onMessage(TrialMessage.Answer.class, this::onAnswer)
        .onMessage(TrialResult.class, this::report)
        .onMessage(TrialProducerClient.TimedOut.class, this::retry)
        .onMessage(Drain.class, message -> drain())
        .onMessage(Stop.class, stop -> Behaviors.stopped())
        .onSignal(PostStop.class, stop -> cancelTrial())
        .build();
  }

  private Behavior<Object> claim(Delivered delivered) {
    confirmTo = delivered.delivery().confirmTo();
    Ticket ticket = delivered.delivery().message();
    client.ask(replyTo -> new TrialMessage.Claim(ticket, replyTo));
    return this;
  }

  /** A granted claim carries a trial to run. Any other answer means that the ticket is finished. */
  private Behavior<Object> onAnswer(TrialMessage.Answer answer) {
    Trial trial = answer.trial();
    if (trial != null) {
      running = slots.submit(trial);
      getContext().pipeToSelf(running, (result, cancelled) -> result == null ? new Stop() : result);
      return this;
    }
    if (serverFailed || draining) {
      return Behaviors.stopped();
    }
    if (confirmTo != null) {
      confirmTo.tell(ConsumerController.confirmed());
      confirmTo = null;
    }
    return this;
  }

  private Behavior<Object> report(TrialResult result) {
    serverFailed = result.serverFailed();
    client.ask(replyTo -> new TrialMessage.Report(result, replyTo));
    return this;
  }

  private Behavior<Object> retry(TrialProducerClient.TimedOut timedOut) {
    client.ask(timedOut.request());
    return this;
  }

  private Behavior<Object> drain() {
    draining = true;
    return confirmTo == null ? Behaviors.stopped() : this;
  }

  private Behavior<Object> cancelTrial() {
    running.cancel(false);
    return this;
  }
}
