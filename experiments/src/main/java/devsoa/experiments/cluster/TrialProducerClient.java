package devsoa.experiments.cluster;

import java.time.Duration;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.ActorContext;

/** Puts an actor's questions to a foreman. The answer, or {@link TimedOut}, is its next news. */
final class TrialProducerClient {
  /** A question that timed out, and can be put again. */
  record TimedOut(Function<String, TrialMessage> question) {}

  private final ActorContext<Object> context;
  private final ActorRef<Object> foreman;
  private final Duration patience;

  TrialProducerClient(ActorContext<Object> context, ActorRef<Object> foreman, Duration patience) {
    this.context = context;
    this.foreman = foreman;
    this.patience = patience;
  }

  /** Asks the question that is made from a reply address. */
  void ask(Function<String, TrialMessage> question) {
    ActorRefResolver resolver = ActorRefResolver.get(context.getSystem());
    context.ask(
        TrialMessage.Answer.class,
        foreman,
        patience,
        replyTo -> question.apply(resolver.toSerializationFormat(replyTo)),
        (answer, timeout) -> answer == null ? new TimedOut(question) : answer);
  }
}
