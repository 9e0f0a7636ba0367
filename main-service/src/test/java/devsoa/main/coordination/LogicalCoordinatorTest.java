package devsoa.main.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.workers.WrittenFile;
import devsoa.uploads.RootModel;
import devsoa.wsdl.ServerAddress;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the coordinator asks of three servers whose answers are given. */
class LogicalCoordinatorTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final List<String> calls = new ArrayList<>();
  private final List<Queue<Reply>> answers =
      List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
  private long nanos;
  private long nanosPerCall;

  @Test
  void passingAMessageAlongCostsOneCallAndIdleServersGetNone() {
    start(1, NEVER, NEVER);
    answer(0, 1, 1, NEVER, 1);
    answer(1, 2, 2, NEVER, 0);
    answer(0, 3, 3, NEVER);

    assertThat(run().iterations()).isEqualTo(3);
    assertThat(calls)
        .containsExactly(
            "0 runs below Infinity",
            "1 takes 1 at 1.0 and runs below Infinity",
            "0 takes 1 at 2.0 and runs below Infinity");
  }

  @Test
  void serverRunsAheadOnlyBelowTheOthersNextTags() {
    start(1, 50, 80);
    answer(0, 49, 49, NEVER);
    answer(1, 50, 50, NEVER);
    answer(2, 80, 51, NEVER);

    run();

    assertThat(calls)
        .containsExactly("0 runs below 50.0", "1 runs below 80.0", "2 runs below Infinity");
  }

  @Test
  void serversDueTogetherGetTwoCallsEachAndAReceiverOne() {
    start(1, 1, NEVER);
    answer(0, 1, 1, 1, 2);
    answer(1, 1, 1, 1, 2);
    for (int server = 0; server < 3; server++) {
      answer(server, 1, 1, NEVER);
    }

    assertThat(run().iterations()).isEqualTo(1);
    assertThat(calls)
        .containsExactlyInAnyOrder(
            "0 emits at 1.0",
            "1 emits at 1.0",
            "0 takes 0 at 1.0 and runs below 1.0",
            "1 takes 0 at 1.0 and runs below 1.0",
            "2 takes 2 at 1.0 and runs below 1.0");
  }

  @Test
  void theServerThatWasDueNextLastTimeIsCalledLastAndRunsAhead() {
    fanOutUntilTheSecondTime();
    answer(2, 20, 3, NEVER);
    answer(1, 27, 4, NEVER);

    assertThat(run().iterations()).isEqualTo(4);
    assertThat(calls)
        .endsWith(
            "2 takes 1 at 20.0 and runs below 20.0", "1 takes 1 at 20.0 and runs below Infinity");
  }

  @Test
  void transitionsThatTakeTimeStaySideBySide() {
    nanosPerCall = 1_000_000;
    fanOutUntilTheSecondTime();
    answer(2, 20, 3, NEVER);
    answer(1, 20, 3, NEVER);

    run();

    assertThat(calls)
        .contains("1 takes 1 at 20.0 and runs below 20.0", "2 takes 1 at 20.0 and runs below 20.0");
  }

  @Test
  void theFailureOfLowerRankWinsThoughItsServerIsCalledLast() {
    fanOutUntilTheSecondTime();
    for (int server : List.of(1, 2)) {
      EventStamp at =
          new EventStamp(Tag.at(20), EventStamp.Stage.TRANSITION, server, 3, Double.NaN);
      Failure failure = new Failure(Failure.Blame.MODEL, "rank " + server, Optional.of(at));
      answers.get(server).add(new Reply.Failed(failure, List.of()));
    }

    assertThatThrownBy(this::run).hasMessage("rank 1");
  }

  /** Server 0 sends to both others at 10 and at 20, and server 1 has an event in between. */
  private void fanOutUntilTheSecondTime() {
    start(10, NEVER, NEVER);
    answer(0, 10, 1, 20, 1, 2);
    answer(1, 10, 1, 17);
    answer(2, 10, 1, NEVER);
    answer(1, 17, 2, NEVER);
    answer(0, 20, 3, NEVER, 1, 2);
  }

  private void start(double... next) {
    for (int server = 0; server < 3; server++) {
      answers
          .get(server)
          .add(
              new Reply.Stepped(
                  Tag.START, Tag.at(next[server]), 0, List.of(), List.of(), List.of(), List.of()));
    }
  }

  private void answer(int server, double now, long iteration, double next, int... sendsTo) {
    List<EncodedMessage> envelopes =
        Arrays.stream(sendsTo)
            .mapToObj(
                to ->
                    new EncodedMessage(
                        to, new MessageOrigin(server, Tag.at(now), 0), List.of(), Value.named("x")))
            .toList();
    answers
        .get(server)
        .add(
            new Reply.Stepped(
                Tag.at(now), Tag.at(next), iteration, envelopes, List.of(), List.of(), List.of()));
  }

  private Coordinator run() {
    List<ServerAddress> servers = Stream.of("a:1", "b:1", "c:1").map(ServerAddress::parse).toList();
    RunOptions options = new RunOptions.Builder().build();
    RunSpec spec =
        new RunSpec(
            "u",
            "m",
            "R",
            List.of(),
            servers,
            Long.MAX_VALUE,
            options,
            false,
            List.of(),
            List.of());
    RunPlan plan = new RunPlan("r", spec, new RootModel("R", "R", "R.java", true, List.of()));
    ControlRequests controls = new ControlRequests(false);
    EventMerger merger = new EventMerger(new RunListener() {});
    PendingCalls waits = new PendingCalls(List.of("a", "b", "c"));
    PartitionGroup shares = new PartitionGroup(plan, controls, merger, Runnable::run, waits);
    shares.all().forEach(server -> shares.open(Answering::new, server));
    Coordinator coordinator =
        new LogicalCoordinator(
            plan,
            new CoordinatorContext(
                shares, controls, merger, new RunListener() {}, waits, Runnable::run, () -> nanos));
    coordinator.prepare();
    coordinator.simulate();
    return coordinator;
  }

  private final class Answering implements Partition {
    private final PartitionSpec spec;

    Answering(PartitionSpec spec) {
      this.spec = spec;
    }

    @Override
    public Reply call(Request request) {
      nanos += nanosPerCall;
      if (request instanceof Request.Output output) {
        calls.add(spec.index() + " emits at " + output.tag().time());
      } else if (request instanceof Request.Advance advance) {
        String takes =
            advance
                .tag()
                .map(tag -> " takes " + advance.inputs().size() + " at " + tag.time() + " and")
                .orElse("");
        calls.add(spec.index() + takes + " runs below " + advance.horizon().time());
      }
      return answers.get(spec.index()).remove();
    }

    @Override
    public PartitionSpec spec() {
      return spec;
    }

    @Override
    public List<PushFrame.Report> poll(Duration wait) {
      return List.of();
    }

    @Override
    public List<WrittenFile> files() {
      return List.of();
    }

    @Override
    public void copy(String path, OutputStream out) {}

    @Override
    public CompletableFuture<FarmException> lost() {
      return new CompletableFuture<>();
    }

    @Override
    public void close() {}
  }
}
