package devsoa.experiments.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.experiments.trials.TrialResult;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrialAllocatorTest {
  private final FakeTrialSource source = new FakeTrialSource(2);
  private final TrialAllocator allocator = new TrialAllocator(source);

  @Test
  void aTrialQueuedBehindABusySlotGoesToTheFirstFreeSlot() {
    TrialMessage.Ticket started = allocator.next().orElseThrow();
    TrialMessage.Ticket waiting = allocator.next().orElseThrow();
    assertThat(allocator.claim(started)).isTrue();
    TrialMessage.Ticket duplicate = allocator.next().orElseThrow();

    assertThat(duplicate.trialNumber()).isEqualTo(waiting.trialNumber());
    assertThat(allocator.claim(duplicate)).isTrue();
    assertThat(allocator.claim(waiting)).isFalse();
    assertThat(allocator.next()).isEmpty();
  }

  @Test
  void aRedeliveredTicketKeepsItsClaimUnlessTheTrialIsDone() {
    TrialMessage.Ticket ticket = allocator.next().orElseThrow();
    allocator.claim(ticket);
    assertThat(allocator.claim(ticket)).isTrue();

    source.report(new TrialResult(ticket.trialNumber(), "s", 0, 0, Map.of(), null));
    allocator.releaseClaim(ticket.trialNumber());
    assertThat(allocator.claim(ticket)).isFalse();
  }
}
