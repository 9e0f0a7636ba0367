package devsoa.worker.run;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.message.Tag;
import devsoa.protocol.Credit;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.run.partition.FrameQueue;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.ModelThreadFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The test plays the server and ticks the watchdog. The timeout only ends a test that hangs. */
@Timeout(60)
class RequestLoopTest {
  private static final String MODEL =
      """
      public class Model extends Part {
        static int instances;
        final String mode;
        public Model(String mode) { super("model"); this.mode = mode; instances++; }
        void tick() {
          switch (mode) {
            case "throw" -> throw new IllegalStateException("broken");
            case "block" -> { System.out.print("blocking"); block(); }
            case "flood" -> { for (int i = 0; i < 200; i++) System.out.print("x".repeat(100_000)); }
            case "unreadable" -> throw new RuntimeException() {
              public String getMessage() { throw new IllegalStateException(); }
            };
            default -> System.out.print(instances + ":" + ticks);
          }
        }
        void block() { ((Runnable) System.getProperties().get("test.block")).run(); }
      }
      """;
  private static final double CALL_LIMIT_SECONDS = 1;
  private static final int TICKS_PAST_THE_LIMIT = 25;
  private static final Request RUN_TO_END =
      new Request.Advance(Optional.empty(), List.of(), 0, Tag.NEVER, Long.MAX_VALUE);
  private static List<String> classPath;

  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private final FrameQueue server = new FrameQueue();
  private final AtomicLong now = new AtomicLong();
  private final CountDownLatch halted = new CountDownLatch(1);
  private final Semaphore blocked = new Semaphore(0);
  private final Semaphore unblock = new Semaphore(0);
  private final RunOptions.Builder options = new RunOptions.Builder();
  private OutputStream toWorker;
  private RequestLoop loop;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    classPath = TestModelCompiler.compile(folder, MODEL);
  }

  @BeforeEach
  void start() throws IOException {
    Runnable block =
        () -> {
          blocked.release();
          unblock.acquireUninterruptibly();
        };
    System.getProperties().put("test.block", block);
    Pipe pipe = Pipe.open();
    toWorker = Channels.newOutputStream(pipe.sink());
    loop =
        new RequestLoop(
            Channels.newInputStream(pipe.source()),
            new FrameWriter(server, now::get, halted::countDown),
            CurrentStepFile.unmapped(),
            halted::countDown);
    ModelThreadFactory.create(loop::serve).start();
  }

  @AfterEach
  void endOfInputHaltsTheWorker() throws IOException, InterruptedException {
    unblock.release(3);
    toWorker.close();
    halted.await();
    System.getProperties().remove("test.block");
    System.setOut(out);
    System.setErr(err);
  }

  @Test
  void servesOneRunAfterAnotherWithFreshStatics() throws Exception {
    for (int run = 0; run < 2; run++) {
      initialize("print");

      assertThat(call(RUN_TO_END, Reply.Stepped.class).events())
          .extracting(event -> ((Event.Console) event).text())
          .containsExactly("1:0", "1:1", "1:2");
      assertThat(call(new Request.Finish(), Reply.Finished.class).reusable()).isTrue();
    }
  }

  @Test
  void requestBeforeOpenFailsAndStrayCreditIsIgnored() throws Exception {
    send(new Credit(Credit.COORDINATOR, 1));

    Failure failure = call(RUN_TO_END, Reply.Failed.class).failure();

    assertThat(failure.blame()).isEqualTo(Failure.Blame.FARM);
    assertThat(failure.message()).contains("Advance out of turn");
  }

  @Test
  void exceptionOfTheModelNamesItsPlaceAndSpoilsTheWorker() throws Exception {
    initialize("throw");

    assertThat(call(RUN_TO_END, Reply.Failed.class).failure().message())
        .startsWith("model failed in deltint at time 1.0: java.lang.IllegalStateException: broken")
        .contains("Model.java:7");
    assertThat(call(new Request.Finish(), Reply.Finished.class).reusable()).isFalse();
  }

  @Test
  void exceptionWhoseMessageThrowsFailsARealTimeRunAtItsStep() throws Exception {
    options.realTime = true;
    initialize("unreadable");
    send(new Request.SetTimeMapping(0, 0, Double.POSITIVE_INFINITY));

    Optional<Failure> failure;
    do {
      failure = server.next(PushFrame.Report.class).failure();
    } while (failure.isEmpty());

    assertThat(failure.get().message()).contains("model in deltint", "cannot be read");
    assertThat(failure.get().at().orElseThrow().tag()).isEqualTo(Tag.at(1));
  }

  @Test
  void longTransitionGivesAWorkingReplyWithItsEventsAndThenTheAnswer() throws Exception {
    initialize("block");
    send(RUN_TO_END);
    blocked.acquire();

    tick(10);
    assertThat(server.frames).isEmpty();
    now.addAndGet(500_000_000);
    tick(1);

    Reply.Working working = (Reply.Working) server.next(Reply.class);
    assertThat(working.runningFunction()).isEqualTo("model in deltint at time 1.0");
    assertThat(working.events()).extracting(Event::stamp).containsExactly(working.reached());
    unblock.release();
    assertThat(server.next(Reply.class)).isInstanceOf(Reply.Stepped.class);
  }

  @Test
  void transitionPastTheLimitFailsTheRun() throws Exception {
    initialize("block");
    send(RUN_TO_END);
    blocked.acquire();

    tick(TICKS_PAST_THE_LIMIT);

    assertThat(server.next(Reply.Failed.class).failure().message())
        .startsWith("model in deltint at time 1.0 has not returned after 1.0 seconds");
  }

  @Test
  void realTimeRunThatIsOutOfCreditAnswersIsNotBlamedAndCanBeFinished() throws Exception {
    options.realTime = true;
    initialize("flood");
    send(new Request.SetTimeMapping(0, 0, Double.POSITIVE_INFINITY));
    server.next(Reply.Done.class);
    awaitModelBlockedOnCredit();
    server.frames.clear();

    tick(TICKS_PAST_THE_LIMIT);
    assertThat(server.frames).noneMatch(PushFrame.class::isInstance);
    call(new Request.ReadClock(Optional.empty()), Reply.Clock.class);

    send(new Credit(Credit.COORDINATOR, Credit.WINDOW_BYTES));
    assertThat(server.next(PushFrame.Report.class).failure()).isEmpty();
    awaitModelBlockedOnCredit();
    assertThat(call(new Request.Finish(), Reply.Finished.class).health()).isPresent();
  }

  private void initialize(String mode) throws IOException, InterruptedException {
    call(
        new Request.Open(classPath, List.of(), 0, List.of("local"), CALL_LIMIT_SECONDS, 16 << 20),
        Reply.Done.class);
    call(new Request.Build("Model", List.of(mode), options.build()), Reply.Built.class);
    call(new Request.Initialize(), Reply.class);
  }

  /** The kernel's thread waits without a timeout only for credit. */
  private static void awaitModelBlockedOnCredit() throws InterruptedException {
    while (Thread.getAllStackTraces().keySet().stream()
        .noneMatch(
            thread ->
                thread.getName().equals(ModelThreadFactory.NAME)
                    && thread.getState() == Thread.State.WAITING)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Thread.yield();
    }
  }

  private void tick(int times) {
    for (int i = 0; i < times; i++) {
      loop.tick();
    }
  }

  private <T extends Reply> T call(Request request, Class<T> expected)
      throws IOException, InterruptedException {
    send(request);
    Reply reply = server.next(Reply.class);
    assertThat(reply).isInstanceOf(expected);
    return expected.cast(reply);
  }

  private void send(Frame frame) throws IOException {
    FrameCodec.write(toWorker, FrameCodec.encode(frame));
  }
}
