package devsoa.swing.tasks;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.errors.DevsoaException;
import devsoa.client.results.FailureInfo;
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
  private final BlockingQueue<Runnable> home = new LinkedBlockingQueue<>();
  private final BackgroundExecutor background = new BackgroundExecutor(home::add);
  private final LatestTask errand = new LatestTask(background);
  private final List<Object> heard = new ArrayList<>();

  @AfterEach
  void stop() {
    background.close();
  }

  private Runnable nextAtHome() throws InterruptedException {
    return requireNonNull(home.poll(3, TimeUnit.MINUTES));
  }

  @Test
  void anAnswerToAnOlderQuestionIsNeverHeard() throws InterruptedException {
    errand.start(() -> "old", heard::add, heard::add);
    Runnable late = nextAtHome();
    errand.start(() -> "new", heard::add, heard::add);
    late.run();
    assertThat(errand.isBusy()).isTrue();
    nextAtHome().run();
    assertThat(heard).containsExactly("new");
    assertThat(errand.isBusy()).isFalse();
  }

  @Test
  void newsThatWasOnItsWayWhenTheWorkWasCancelledIsNeverHeard() throws InterruptedException {
    errand.startWithUpdates(
        news -> {
          news.execute(() -> heard.add("first"));
          news.execute(() -> heard.add("second"));
          return "end";
        },
        heard::add,
        heard::add);
    nextAtHome().run();
    Runnable late = nextAtHome();
    errand.cancel();
    late.run();
    nextAtHome().run();
    assertThat(heard).containsExactly("first");
  }

  @Test
  void aFailureComesHomeAsASentence() throws InterruptedException {
    errand.start(
        () -> {
          throw DevsoaException.farm("Server a:1 is gone.");
        },
        heard::add,
        heard::add);
    nextAtHome().run();
    assertThat(heard)
        .containsExactly(new FailureInfo(DevsoaException.Kind.FARM, "Server a:1 is gone."));
  }

  @Test
  void aFastSenderWaitsUntilHomeHasTakenEachPiece() throws InterruptedException {
    AtomicInteger sent = new AtomicInteger();
    errand.startWithUpdates(
        news -> {
          for (; sent.get() < 100; sent.incrementAndGet()) {
            news.execute(() -> heard.add(sent.get()));
          }
          return 100;
        },
        heard::add,
        heard::add);
    while (errand.isBusy()) {
      nextAtHome().run();
    }
    assertThat(heard).isEqualTo(IntStream.rangeClosed(0, 100).boxed().toList());
  }
}
