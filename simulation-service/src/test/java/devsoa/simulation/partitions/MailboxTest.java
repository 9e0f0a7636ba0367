package devsoa.simulation.partitions;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.simulation.host.SimulationTestServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class MailboxTest {
  @Test
  void aCoordinatorThatDoesNotReadHoldsTheWorkerUp() throws Exception {
    Mailbox<String> box = new Mailbox<>(Capacity.fixed(Mailbox.CAPACITY));
    box.put("first", new byte[5 << 20]);
    Thread worker = new Thread(() -> box.put("second", new byte[1]));
    worker.start();
    SimulationTestServer.eventually(
        () -> worker.getState() == Thread.State.TIMED_WAITING || !worker.isAlive());
    assertThat(box.after(0, ZERO)).extracting(Mailbox.Letter::frame).containsExactly("first");
    assertThat(worker.isAlive()).isTrue();
    box.after(1, ZERO);
    worker.join();
    assertThat(box.after(1, ZERO)).extracting(Mailbox.Letter::frame).containsExactly("second");
  }
}
