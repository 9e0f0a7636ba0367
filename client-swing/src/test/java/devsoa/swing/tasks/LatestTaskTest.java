package devsoa.swing.tasks;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.FailureInfo;
import devsoa.common.DevsoaException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LatestTaskTest {
  private final BlockingQueue<Runnable> uiThread = new LinkedBlockingQueue<>();
  private final BackgroundExecutor background = new BackgroundExecutor(uiThread::add);
  private final LatestTask task = new LatestTask(background);
  private final List<Object> received = new ArrayList<>();

  @AfterEach
  void stop() {
    background.close();
  }

  private Runnable nextUiTask() throws InterruptedException {
    return requireNonNull(uiThread.poll(3, TimeUnit.MINUTES));
  }

  @Test
  void theResultOfAReplacedTaskIsDiscarded() throws InterruptedException {
    task.start(() -> "old", received::add, received::add);
    Runnable late = nextUiTask();
    task.start(() -> "new", received::add, received::add);
    late.run();
    assertThat(task.isBusy()).isTrue();
    nextUiTask().run();
    assertThat(received).containsExactly("new");
    assertThat(task.isBusy()).isFalse();
  }

  @Test
  void anUpdateInFlightIsDiscardedOnceTheTaskIsCancelled() throws InterruptedException {
    task.startWithUpdates(
        updates -> {
          updates.execute(() -> received.add("first"));
          updates.execute(() -> received.add("second"));
          return "end";
        },
        received::add,
        received::add);
    nextUiTask().run();
    Runnable late = nextUiTask();
    task.cancel();
    late.run();
    nextUiTask().run();
    assertThat(received).containsExactly("first");
  }

  @Test
  void anExceptionReachesTheFailureCallbackWithItsMessage() throws InterruptedException {
    task.start(
        () -> {
          throw DevsoaException.farm("Server a:1 is gone.");
        },
        received::add,
        received::add);
    nextUiTask().run();
    assertThat(received)
        .containsExactly(new FailureInfo(DevsoaException.Kind.FARM, "Server a:1 is gone."));
  }

  @Test
  void theTaskWaitsUntilTheUiThreadHasRunEachUpdate() throws InterruptedException {
    AtomicInteger sent = new AtomicInteger();
    task.startWithUpdates(
        updates -> {
          for (; sent.get() < 100; sent.incrementAndGet()) {
            updates.execute(() -> received.add(sent.get()));
          }
          return 100;
        },
        received::add,
        received::add);
    while (task.isBusy()) {
      nextUiTask().run();
    }
    assertThat(received).isEqualTo(IntStream.rangeClosed(0, 100).boxed().toList());
  }
}
