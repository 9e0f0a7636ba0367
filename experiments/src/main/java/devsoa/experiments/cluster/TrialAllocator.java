package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Issues tickets for trials, and decides which ticket may start each trial.
 *
 * <p>Pekko prefetches up to three messages for each consumer, so with long trials one consumer
 * could hold tickets while others are idle. A consumer therefore claims a trial only when it starts
 * it, and once every trial has a ticket, duplicate tickets are issued for the unclaimed trials.
 * Pekko redelivers a lost server's tickets, and those tickets keep their claims.
 */
final class TrialAllocator {
  private final TrialSource source;
  private final Deque<Integer> unclaimed = new ArrayDeque<>();
  private final Map<Integer, Long> claims = new HashMap<>();
  private int lastIssued;
  private long serial;

  TrialAllocator(TrialSource source) {
    this.source = source;
  }

  /** The next ticket. After the first empty result, every result is empty. */
  Optional<TrialMessage.Ticket> next() {
    while (lastIssued < source.trialCount()) {
      if (source.isPending(++lastIssued)) {
        return issue(lastIssued);
      }
    }
    return unclaimed.isEmpty() ? Optional.empty() : issue(unclaimed.removeFirst());
  }

  private Optional<TrialMessage.Ticket> issue(int number) {
    unclaimed.addLast(number);
    return Optional.of(new TrialMessage.Ticket(number, ++serial));
  }

  boolean claim(TrialMessage.Ticket ticket) {
    unclaimed.remove(ticket.trialNumber());
    return source.isPending(ticket.trialNumber())
        && claims.computeIfAbsent(ticket.trialNumber(), number -> ticket.serial())
            == ticket.serial();
  }

  /** Forgets a trial's claim if its result has been stored. */
  void releaseClaim(int number) {
    if (!source.isPending(number)) {
      claims.remove(number);
    }
  }
}
