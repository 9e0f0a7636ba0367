package devsoa.worker.run.logical;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.message.Tag;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Recording;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Value;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TestAtomic;
import devsoa.worker.run.partition.TestModel;
import devsoa.worker.run.partition.TransitionWatchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LogicalPartitionTest {
  private final TestModel model = new TestModel();
  private final TransitionWatchdog watchdog = new TransitionWatchdog();

  @Test
  void runsAheadStrictlyBelowTheHorizon() {
    model.generator(0, 1, 10);

    Reply.Stepped reply = runAhead(initialized(0), Tag.at(4));

    assertThat(reply.now()).isEqualTo(Tag.at(3));
    assertThat(reply.next()).isEqualTo(Tag.at(4));
    assertThat(reply.iteration()).isEqualTo(3);
  }

  @Test
  void timeLimitIncludesItsOwnEvents() {
    model.options.until = 2;
    model.generator(0, 1, 10);

    assertThat(runAhead(initialized(0), Tag.NEVER).now()).isEqualTo(Tag.at(2));
  }

  @Test
  void stopsAtTheLastIteration() {
    model.generator(0, 1, 10);

    Reply.Stepped reply =
        step(initialized(0), new Request.Advance(Optional.empty(), List.of(), 5, Tag.NEVER, 7));

    assertThat(reply.now()).isEqualTo(Tag.at(2));
    assertThat(reply.iteration()).isEqualTo(7);
  }

  @Test
  void stopsAtTheWatchdogsNextTick() {
    model.generator(0, 1, 10).onInternal = watchdog::tick;

    assertThat(runAhead(initialized(0), Tag.NEVER).now()).isEqualTo(Tag.at(1));
  }

  @Test
  void stopsWhenTheEventBufferIsFullAndRepliesWithItsEvents() {
    TestAtomic printer = model.generator(0, 1, 10);
    PartitionContext context = model.context(0);
    printer.onInternal = () -> context.events().console(false).print("x".repeat(600_000));

    Reply.Stepped reply = runAhead(initialized(context), Tag.NEVER);

    assertThat(reply.now()).isEqualTo(Tag.at(2));
    assertThat(reply.events()).isNotEmpty();
    assertThat(context.events().isEmpty()).isTrue();
  }

  @Test
  void messageForAnotherPartitionEndsTheRunAheadAndArrivesThere() {
    TestAtomic receiver = model.receiver(1, model.generator(0, 1, 10));

    Reply.Stepped sent = runAhead(initialized(0), Tag.NEVER);
    step(initialized(1), finishStep(sent));

    assertThat(sent.now()).isEqualTo(Tag.at(1));
    assertThat(receiver.received).containsExactly("1.0 #1");
  }

  @Test
  void simultaneousOutputsAreCollectedOnceAndBeforeEitherTransition() {
    TestAtomic first = model.generator(0, 1, 1);
    TestAtomic second = model.generator(1, 1, 1);
    model.couple(first, second);
    model.couple(second, first);
    LogicalPartition left = initialized(0);
    LogicalPartition right = initialized(1);

    Reply.Stepped fromLeft = step(left, new Request.Output(Tag.at(1), 0));
    Reply.Stepped fromRight = step(right, new Request.Output(Tag.at(1), 0));
    assertThat(first.emitted + second.emitted).isZero();

    assertThat(step(left, finishStep(fromRight)).messages()).isEmpty();
    assertThat(step(right, finishStep(fromLeft)).messages()).isEmpty();
    assertThat(first.received).containsExactly("1.0 #1");
    assertThat(second.received).containsExactly("1.0 #1");
  }

  @Test
  void structureChangeEndsTheRunAheadAndAppliesOnEveryPartition() {
    TestAtomic remover = model.generator(0, 1, 10);
    model.generator(1, 5, 1);
    remover.onInternal =
        () -> remover.context.remove(remover.self, remover.self.parent().child("a1"));
    LogicalPartition maker = initialized(0);
    LogicalPartition other = initialized(1);

    Reply.Stepped changed = runAhead(maker, Tag.NEVER);
    step(maker, new Request.Restructure(List.of(), 1));

    assertThat(changed.now()).isEqualTo(Tag.at(1));
    assertThat(remover.self.parent().children()).containsExactly(remover.self);
    assertThat(step(other, new Request.Restructure(changed.changes(), 1)).next())
        .isEqualTo(Tag.NEVER);
  }

  @Test
  void zeroTimeLoopStopsAtTheLimitAndNamesItsComponent() {
    model.options.maxIterationsAtInstant = 50;
    model.generator(0, 0, 1000);

    Reply.Stepped reply = runAhead(initialized(0), Tag.NEVER);

    assertThat(reply.next()).isEqualTo(new Tag(0, 50));
    assertThat(reply.looping()).containsExactly("root/a0");
  }

  @Test
  void injectionForAnUnknownComponentIsRefusedAndAValidOneIsScheduled() {
    TestAtomic receiver = model.receiver(0);
    LogicalPartition partition = initialized(0);

    assertThat(
            step(partition, new Request.Inject(Tag.at(2), "a9", "in", Value.named("job"))).events())
        .singleElement()
        .isInstanceOfSatisfying(
            Event.Injected.class,
            answer -> {
              assertThat(answer.refused()).isTrue();
              assertThat(answer.problem()).contains("root has no component a9");
            });
    step(partition, new Request.Inject(Tag.at(2), "a0", "in", Value.named("job")));

    assertThat(runAhead(partition, Tag.NEVER).iteration()).isZero();
    assertThat(receiver.received).containsExactly("2.0 job");
  }

  @Test
  void aStepWithOnlyOutsideInputKeepsTheNumberOfTheIterationBeforeIt() {
    TestAtomic generator = model.generator(0, 1, 2);
    model.receiver(0, generator);
    PartitionContext context = model.context(0);
    LogicalPartition partition = initialized(context);
    step(partition, new Request.Inject(Tag.at(5), "a1", "in", Value.named("job")));

    runAhead(partition, Tag.NEVER);

    assertThat(context.events().endOfStep()).isEqualTo(EventStamp.endOf(Tag.at(5), 2));
  }

  @Test
  void aTransitionsEventsAreFinalUnlessAMessageOfItsStepHasYetToBeDelivered() {
    TestAtomic local = model.generator(0, 1, 1);
    TestAtomic sender = model.generator(0, 2, 1);
    model.receiver(1, sender);
    PartitionContext context = model.context(0);
    LogicalPartition partition = initialized(context);
    List<EventStamp> reached = new ArrayList<>();
    local.onInternal = () -> reached.add(partition.reachedBy(context.invoker()));
    sender.onInternal = local.onInternal;

    runAhead(partition, Tag.NEVER);

    assertThat(reached)
        .containsExactly(
            new EventStamp(
                Tag.at(1), EventStamp.Stage.TRANSITION, local.self.rank(), 1, Double.NaN),
            EventStamp.endOfOutputs(Tag.at(2), 2));
  }

  @Test
  void replayGivesRecordedInputsAndDelaysRecordedLateMessages() {
    TestAtomic receiver = model.receiver(0, model.generator(0, 1, 1));
    model.options.replay =
        Optional.of(
            new Recording(
                List.of(
                    new Recording.Diverted(Tag.at(1), "root/a0", 0, "root/a1", "in", Tag.at(3)),
                    new Recording.Input(Tag.at(2), "root/a1", "in", Value.named("job"))),
                3));

    runAhead(initialized(0), Tag.NEVER);

    assertThat(receiver.received).containsExactly("2.0 job", "3.0 #1");
  }

  private LogicalPartition initialized(int partition) {
    return initialized(model.context(partition));
  }

  private LogicalPartition initialized(PartitionContext context) {
    LogicalPartition partition =
        new LogicalPartition(
            context, null, TestModel.NO_SIDE_EFFECTS, watchdog, CurrentStepFile.unmapped());
    step(partition, new Request.Initialize());
    return partition;
  }

  /** The request that delivers another partition's messages and makes that step's transitions. */
  private static Request finishStep(Reply.Stepped sender) {
    return new Request.Advance(
        Optional.of(sender.now()),
        sender.messages(),
        sender.iteration(),
        sender.now(),
        Long.MAX_VALUE);
  }

  private static Reply.Stepped runAhead(LogicalPartition partition, Tag horizon) {
    return step(
        partition, new Request.Advance(Optional.empty(), List.of(), 0, horizon, Long.MAX_VALUE));
  }

  private static Reply.Stepped step(LogicalPartition partition, Request request) {
    return (Reply.Stepped) partition.handle(request);
  }
}
