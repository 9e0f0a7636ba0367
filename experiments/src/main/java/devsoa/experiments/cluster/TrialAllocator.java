package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Decides which run a ticket is for, and which ticket may start a run.
 *
 * <p>Pekko delivers up to three messages ahead to each consumer, so with long runs one slot could
 * sit on tickets while others idle. So a slot claims a run only as it starts it, and once every run
 * has a ticket, spare tickets are issued for those that no one has claimed. A lost server's tickets
 * are delivered again by Pekko, and still hold their claims.
 */
final class TrialAllocator {
  private final TrialSource work;
  private final Deque<Integer> unclaimed = new ArrayDeque<>();
  private final Map<Integer, Long> claims = new HashMap<>();
  private int lastFresh;
  private long serial;

  TrialAllocator(TrialSource work) {
    this.work = work;
  }

  /** Once this is empty, it stays so. */
  Optional<TrialMessage.Ticket> next() {
    while (lastFresh < work.total()) {
      if (work.needs(++lastFresh)) {
        return issue(lastFresh);
      }
    }
    return unclaimed.isEmpty() ? Optional.empty() : issue(unclaimed.removeFirst());
  }

  private Optional<TrialMessage.Ticket> issue(int run) {
    unclaimed.addLast(run);
    return Optional.of(new TrialMessage.Ticket(run, ++serial));
  }

  boolean claim(TrialMessage.Ticket ticket) {
    unclaimed.remove(ticket.run());
    return work.needs(ticket.run())
        && claims.computeIfAbsent(ticket.run(), run -> ticket.serial()) == ticket.serial();
  }

  /** Forgets a run's claim once its result is kept. */
  void settle(int run) {
    if (!work.needs(run)) {
      claims.remove(run);
    }
  }
}
