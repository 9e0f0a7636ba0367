package devsoa.experiments.cluster;

import java.time.Duration;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.ActorContext;

/**
 * Sends an actor's requests to a {@link TrialProducer}. The actor then receives either the answer
 * or {@link TimedOut}.
 */
record TrialProducerClient(
    ActorContext<Object> context, ActorRef<Object> producer, Duration timeout) {
  /** Makes a request once the address for its answer is known. */
  interface RequestFactory {
    TrialMessage create(String replyTo);
  }

  /** A request that was not answered in time, and can be sent again. */
  record TimedOut(RequestFactory request) {}

  void ask(RequestFactory request) {
    ActorRefResolver resolver = ActorRefResolver.get(context.getSystem());
    context.ask(
        TrialMessage.Answer.class,
        producer,
        timeout,
        replyTo -> request.create(resolver.toSerializationFormat(replyTo)),
        (answer, failure) -> answer == null ? new TimedOut(request) : answer);
  }
}
