package devsoa.experiments.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.experiments.trials.TrialResult;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrialAllocatorTest {
  private final FakeTrialSource work = new FakeTrialSource(2);
  private final TrialAllocator handout = new TrialAllocator(work);

  @Test
  void aRunThatWaitsBehindABusySlotGoesToWhoeverIsFreeFirst() {
    TrialMessage.Ticket started = handout.next().orElseThrow();
    TrialMessage.Ticket waiting = handout.next().orElseThrow();
    assertThat(handout.claim(started)).isTrue();
    TrialMessage.Ticket spare = handout.next().orElseThrow();

    assertThat(spare.run()).isEqualTo(waiting.run());
    assertThat(handout.claim(spare)).isTrue();
    assertThat(handout.claim(waiting)).isFalse();
    assertThat(handout.next()).isEmpty();
  }

  @Test
  void aLostServersTicketStillHoldsItsClaimUnlessTheRunIsDone() {
    TrialMessage.Ticket ticket = handout.next().orElseThrow();
    handout.claim(ticket);
    assertThat(handout.claim(ticket)).isTrue();

    work.report(new TrialResult(ticket.run(), "s", 0, 0, Map.of(), null));
    handout.settle(ticket.run());
    assertThat(handout.claim(ticket)).isFalse();
  }
}
