package devsoa.main.cluster;

import devsoa.main.experiments.Work;
import devsoa.main.threads.Afterwards;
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
final class Foreman extends AbstractBehavior<Object> {
  /** Under which every foreman of the farm is listed. */
  static final ServiceKey<Object> ALL = ServiceKey.create(Object.class, "foremen");

  private record Demand(WorkPullingProducerController.RequestNext<Wire.Ticket> request) {}

  private record Over() {}

  private final Work work;
  private final Handout handout;
  private final ActorRefResolver resolver;
  private final Set<String> enlisting = ConcurrentHashMap.newKeySet();

  static Behavior<Object> of(Work work) {
    return Behaviors.setup(context -> new Foreman(context, work));
  }

  /** Under which the hands that work for a foreman are listed. */
  static ServiceKey<ConsumerController.Command<Wire.Ticket>> handsOf(ActorRef<?> foreman) {
    return ServiceKey.create(ConsumerController.serviceKeyClass(), foreman.path().name());
  }

  private Foreman(ActorContext<Object> context, Work work) {
    super(context);
    this.work = work;
    handout = new Handout(work);
    resolver = ActorRefResolver.get(context.getSystem());
    ActorRef<Object> self = context.getSelf();
    ActorRef<WorkPullingProducerController.Command<Wire.Ticket>> producer =
        context.spawn(
            WorkPullingProducerController.create(
                Wire.Ticket.class, self.path().name(), handsOf(self), Optional.empty()),
            "tickets");
    context.watch(producer);
    producer.tell(
        new WorkPullingProducerController.Start<>(
            context.messageAdapter(
                WorkPullingProducerController.<Wire.Ticket>requestNextClass(), Demand::new)));
    context.getSystem().receptionist().tell(Receptionist.register(ALL, self));
    Afterwards.run(work.over(), () -> self.tell(new Over()));
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(Demand.class, this::supply)
        .onMessage(Wire.Offer.class, this::enlist)
        .onMessage(Wire.Claim.class, this::grant)
        .onMessage(Wire.Report.class, this::keep)
        .onMessage(Over.class, over -> Behaviors.stopped())
        .build();
  }

  private Behavior<Object> supply(Demand demand) {
    handout.next().ifPresent(demand.request().sendNextTo()::tell);
    return this;
  }

  /** A server that asks again while its model is on the way is told to ask later. */
  private Behavior<Object> enlist(Wire.Offer offer) {
    if (enlisting.add(offer.server())) {
      getContext()
          .getSystem()
          .dispatchers()
          .lookup(DispatcherSelector.blocking())
          .execute(() -> sendModel(offer));
    } else {
      answer(offer.replyTo(), new Wire.Answer(false, null));
    }
    return this;
  }

  private void sendModel(Wire.Offer offer) {
    boolean enlisted = work.enlist(offer.server());
    enlisting.remove(offer.server());
    answer(offer.replyTo(), new Wire.Answer(enlisted, null));
  }

  private Behavior<Object> grant(Wire.Claim claim) {
    boolean granted = handout.claim(claim.ticket());
    answer(
        claim.replyTo(),
        new Wire.Answer(granted, granted ? work.trial(claim.ticket().run()) : null));
    return this;
  }

  private Behavior<Object> keep(Wire.Report report) {
    work.report(report.attempt());
    handout.settle(report.attempt().run());
    answer(report.replyTo(), new Wire.Answer(true, null));
    return this;
  }

  private void answer(String replyTo, Wire.Answer answer) {
    resolver.<Wire.Answer>resolveActorRef(replyTo).tell(answer);
  }
}
