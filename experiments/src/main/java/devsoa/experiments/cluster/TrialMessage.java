package devsoa.experiments.cluster;

import devsoa.experiments.trials.Trial;
import devsoa.experiments.trials.TrialResult;
import org.jspecify.annotations.Nullable;

/**
 * What members say to each other about an experiment.
 *
 * <p>The coordinating server's {@link TrialProducer} lists itself with the receptionist. Each
 * member's {@link GuardianActor} sees that and makes an {@link Offer}. Once the model has reached
 * it over SOAP, it starts a {@link TrialConsumer} for each of its slots. Hands pull {@link Ticket}s
 * through Pekko's reliable delivery, {@link Claim} each, make the run, {@link Report}, and only
 * then confirm the ticket. Every question may be asked twice. Reply addresses travel as text.
 */
sealed interface TrialMessage {
  /** The right to try one run. */
  record Ticket(int run, long serial) implements TrialMessage {}

  /** A server would take part. The answer says whether it may. */
  record Offer(String server, String replyTo) implements TrialMessage {}

  /** A slot is free to start. The answer has the run, unless it is done or another's. */
  record Claim(Ticket ticket, String replyTo) implements TrialMessage {}

  /** The answer says that the result is kept. */
  record Report(TrialResult attempt, String replyTo) implements TrialMessage {}

  /** Answers any of the above. */
  record Answer(boolean yes, @Nullable Trial trial) implements TrialMessage {}
}
