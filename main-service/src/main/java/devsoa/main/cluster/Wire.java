package devsoa.main.cluster;

import devsoa.main.experiments.Attempt;
import devsoa.main.experiments.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What members say to each other about an experiment.
 *
 * <p>The coordinating server's {@link Foreman} lists itself with the receptionist. Each member's
 * {@link Crew} sees that and makes an {@link Offer}. Once the model has reached it over SOAP, it
 * starts a {@link Hand} for each of its slots. Hands pull {@link Ticket}s through Pekko's reliable
 * delivery, {@link Claim} each, make the run, {@link Report}, and only then confirm the ticket.
 * Every question may be asked twice. Reply addresses travel as text.
 */
sealed interface Wire {
  /** The right to try one run. */
  record Ticket(int run, long serial) implements Wire {}

  /** A server would take part. The answer says whether it may. */
  record Offer(String server, String replyTo) implements Wire {}

  /** A slot is free to start. The answer has the run, unless it is done or another's. */
  record Claim(Ticket ticket, String replyTo) implements Wire {}

  /** The answer says that the result is kept. */
  record Report(Attempt attempt, String replyTo) implements Wire {}

  /** Answers any of the above. */
  record Answer(boolean yes, @Nullable Trial trial) implements Wire {}
}
