package devsoa.main.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.experiments.Attempt;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HandoutTest {
  private final FakeWork work = new FakeWork(2);
  private final Handout handout = new Handout(work);

  @Test
  void aRunThatWaitsBehindABusySlotGoesToWhoeverIsFreeFirst() {
    Wire.Ticket started = handout.next().orElseThrow();
    Wire.Ticket waiting = handout.next().orElseThrow();
    assertThat(handout.claim(started)).isTrue();
    Wire.Ticket spare = handout.next().orElseThrow();

    assertThat(spare.run()).isEqualTo(waiting.run());
    assertThat(handout.claim(spare)).isTrue();
    assertThat(handout.claim(waiting)).isFalse();
    assertThat(handout.next()).isEmpty();
  }

  @Test
  void aLostServersTicketStillHoldsItsClaimUnlessTheRunIsDone() {
    Wire.Ticket ticket = handout.next().orElseThrow();
    handout.claim(ticket);
    assertThat(handout.claim(ticket)).isTrue();

    work.report(new Attempt(ticket.run(), "s", 0, 0, Map.of(), null));
    handout.settle(ticket.run());
    assertThat(handout.claim(ticket)).isFalse();
  }
}
