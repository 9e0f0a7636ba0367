package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialSource;
import devsoa.main.threads.CompletionCallbacks;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.delivery.WorkPullingProducerController;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;

/** Hands out the runs of one experiment that this server coordinates, and takes their results. */
final class TrialProducer extends AbstractBehavior<Object> {
  /** Under which every foreman of the farm is listed. */
  static final ServiceKey<Object> ALL = ServiceKey.create(Object.class, "foremen");

  private record Demand(WorkPullingProducerController.RequestNext<TrialMessage.Ticket> request) {}

  private record ExperimentEnded() {}

  private final TrialSource work;
  private final TrialAllocator handout;
  private final ActorRefResolver resolver;
  private final Set<String> enlisting = ConcurrentHashMap.newKeySet();

  static Behavior<Object> of(TrialSource work) {
    return Behaviors.setup(context -> new TrialProducer(context, work));
  }

  /** Under which the hands that work for a foreman are listed. */
  static ServiceKey<ConsumerController.Command<TrialMessage.Ticket>> handsOf(ActorRef<?> foreman) {
    return ServiceKey.create(ConsumerController.serviceKeyClass(), foreman.path().name());
  }

  private TrialProducer(ActorContext<Object> context, TrialSource work) {
    super(context);
    this.work = work;
    handout = new TrialAllocator(work);
    resolver = ActorRefResolver.get(context.getSystem());
    ActorRef<Object> self = context.getSelf();
    ActorRef<WorkPullingProducerController.Command<TrialMessage.Ticket>> producer =
        context.spawn(
            WorkPullingProducerController.create(
                TrialMessage.Ticket.class, self.path().name(), handsOf(self), Optional.empty()),
            "tickets");
    context.watch(producer);
    producer.tell(
        new WorkPullingProducerController.Start<>(
            context.messageAdapter(
                WorkPullingProducerController.<TrialMessage.Ticket>requestNextClass(),
                Demand::new)));
    context.getSystem().receptionist().tell(Receptionist.register(ALL, self));
    CompletionCallbacks.whenDone(work.over(), () -> self.tell(new ExperimentEnded()));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Demand.class, this::supply)
        .onMessage(TrialMessage.Offer.class, this::enlist)
        .onMessage(TrialMessage.Claim.class, this::grant)
        .onMessage(TrialMessage.Report.class, this::keep)
        .onMessage(ExperimentEnded.class, over -> Behaviors.stopped())
        .build();
  }

  private Behavior<Object> supply(Demand demand) {
    handout.next().ifPresent(demand.request().sendNextTo()::tell);
    return this;
  }

  /** A server that asks again while its model is on the way is told to ask later. */
  private Behavior<Object> enlist(TrialMessage.Offer offer) {
    if (enlisting.add(offer.server())) {
      getContext()
          .getSystem()
          .dispatchers()
          .lookup(DispatcherSelector.blocking())
          .execute(() -> sendModel(offer));
    } else {
      answer(offer.replyTo(), new TrialMessage.Answer(false, null));
    }
    return this;
  }

  private void sendModel(TrialMessage.Offer offer) {
    boolean enlisted = work.enlist(offer.server());
    enlisting.remove(offer.server());
    answer(offer.replyTo(), new TrialMessage.Answer(enlisted, null));
  }

  private Behavior<Object> grant(TrialMessage.Claim claim) {
    boolean granted = handout.claim(claim.ticket());
    answer(
        claim.replyTo(),
        new TrialMessage.Answer(granted, granted ? work.trial(claim.ticket().run()) : null));
    return this;
  }

  private Behavior<Object> keep(TrialMessage.Report report) {
    work.report(report.attempt());
    handout.settle(report.attempt().run());
    answer(report.replyTo(), new TrialMessage.Answer(true, null));
    return this;
  }

  private void answer(String replyTo, TrialMessage.Answer answer) {
    resolver.<TrialMessage.Answer>resolveActorRef(replyTo).tell(answer);
  }
}
