package devsoa.simulation.partitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import devsoa.simulation.host.SimulationTestServer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class BundleQueueTest {
  @Test
  void urgentMessagesOvertakeABacklogAndEachPriorityKeepsItsOrder() throws Exception {
    BundleQueue queue = new BundleQueue(Capacity.fixed(1000), 100);
    for (String text : List.of("a", "b", "c")) {
      queue.put(message(0, text));
    }
    queue.put(message(5, "X"));
    queue.put(message(5, "Y"));
    assertThat(texts(queue.take())).containsExactly("X", "Y", "a");
    assertThat(texts(queue.take())).containsExactly("b", "c");
  }

  @Test
  void aNewerNoteReplacesOneThatHasNotGone() throws Exception {
    BundleQueue queue = new BundleQueue(Capacity.fixed(1000), 100);
    queue.put(new PushFrame.OutgoingBundle(1, 0, true, bytes("old")));
    queue.put(new PushFrame.OutgoingBundle(1, 0, true, bytes("new")));
    assertThat(queue.take().note()).asString(UTF_8).isEqualTo("new");
    queue.put(message(0, "a"));
    assertThat(queue.take().note()).isNull();
  }

  @Test
  void aFullQueueHoldsItsWorkerUpAndLosesNothing() throws Exception {
    BundleQueue queue = new BundleQueue(Capacity.fixed(10), 10);
    queue.put(message(0, "larger than the whole queue"));
    FutureTask<Void> second =
        new FutureTask<>(
            () -> {
              queue.put(message(0, "b"));
              return null;
            });
    Thread worker = new Thread(second);
    worker.start();
    SimulationTestServer.eventually(
        () -> worker.getState() == Thread.State.TIMED_WAITING || second.isDone());
    assertThat(second).isNotDone();
    assertThat(texts(queue.take())).containsExactly("larger than the whole queue");
    assertThat(texts(queue.take())).containsExactly("b");
  }

  private static PushFrame.OutgoingBundle message(int priority, String text) {
    return new PushFrame.OutgoingBundle(1, priority, false, bytes(text));
  }

  private static OpaqueBytes bytes(String text) {
    return new OpaqueBytes(text.getBytes(UTF_8));
  }

  private static List<String> texts(BundleQueue.Batch batch) {
    return batch.messages().stream().map(message -> new String(message, UTF_8)).toList();
  }

  @Test
  void aFullQueueTakesMoreOnceAReplyIsOwed() throws InterruptedException {
    AtomicBoolean owed = new AtomicBoolean();
    BundleQueue queue = new BundleQueue(new Capacity(10, owed::get), 1000);
    queue.put(message(0, "a"));
    CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS).execute(() -> owed.set(true));

    queue.put(message(0, "b"));

    assertThat(owed).isTrue();
    assertThat(queue.take().messages()).hasSize(2);
  }
}
