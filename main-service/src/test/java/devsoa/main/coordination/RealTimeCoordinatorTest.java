package devsoa.main.coordination;

import static devsoa.main.coordination.EventCollector.printed;
import static devsoa.main.coordination.EventCollector.stamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.Injection;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Request.SetTimeMapping;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.PartitionSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * Runs the coordinator on one thread, with two fake partitions and a fake clock. Each time the
 * coordinator would wait, the test's next step runs, and then each report poller polls once.
 */
class RealTimeCoordinatorTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final long MILLISECOND = 1_000_000;
  private static final long SECOND = 1_000_000_000;
  private static final long LEAD = 40 * MILLISECOND;

  private final RunOptions.Builder options = new RunOptions.Builder();
  private final EventCollector released = new EventCollector();
  private final List<FakePartition> partitions = new ArrayList<>();
  private final List<List<Request>> requests = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<RealTimeReportPoller> pollers = new ArrayList<>();
  private final Queue<Runnable> steps = new ArrayDeque<>();
  private final ControlRequests controls =
      new ControlRequests(false) {
        @Override
        synchronized void await(long millis) {
          if (!finishing) {
            assertThat(steps).as("the steps left, since the run has not ended").isNotEmpty();
            steps.remove().run();
          }
          pollers.stream().filter(p -> !p.hasStopped()).forEach(RealTimeReportPoller::pollOnce);
        }
      };
  private final List<CompletableFuture<InjectionReceipt>> receipts = new ArrayList<>();
  private CoordinatorContext context;
  private Coordinator coordinator;
  private boolean finishing;
  private long nanos;
  private long secondClockOffset;
  private long secondRoundTrip;
  private boolean secondWorkerDied;
  private Error secondProbeError;

  @Test
  void theStartIsBroadcastAfterWarmingUpAndProbingTheClocks() {
    simulate(this::reportAllPassive);

    for (List<Request> received : requests) {
      assertThat(received.stream().<Class<?>>map(Request::getClass).distinct())
          .containsExactly(
              Request.Initialize.class,
              Request.WarmUp.class,
              Request.ReadClock.class,
              SetTimeMapping.class);
      assertThat(received).endsWith(new SetTimeMapping(LEAD, LEAD, NEVER));
    }
    assertThat(released.texts).isEmpty();
  }

  @Test
  void aClockThatIsOffIsCorrectedAndWarnedOfOnce() {
    secondClockOffset = 8 * SECOND;

    simulate(this::reportAllPassive);
    context.merger().releaseAll();

    assertThat(sent(1, Request.ReadClock.class))
        .last()
        .isEqualTo(new Request.ReadClock(Optional.of(8 * SECOND)));
    assertThat(statistics().clocks()).extracting(Estimate::offset).containsExactly(0L, 8 * SECOND);
    assertThat(released.texts)
        .singleElement()
        .asString()
        .startsWith(
            "The clock of b:1 differs from the coordinator's by more than the window of 10.0 ms");
  }

  @Test
  void slowRoundTripsAreWarnedOfAndPutTheStartFurtherAhead() {
    secondRoundTrip = 30 * MILLISECOND;

    simulate(this::reportAllPassive);

    assertThat(released.texts)
        .singleElement()
        .asString()
        .startsWith("The clock of b:1 cannot be placed to within the window");
    assertThat(sent(0, SetTimeMapping.class).get(0).start())
        .isEqualTo(nanos + LEAD + 8 * 15 * MILLISECOND);
  }

  @Test
  void clocksAreProbedDuringTheRunButNotAfterIt() {
    simulate(
        () -> {
          requests.forEach(List::clear);
          nanos += 150 * MILLISECOND;
        },
        () -> {
          assertThat(requests.get(1)).isEmpty();
          nanos += 150 * MILLISECOND;
        },
        this::reportAllPassive);
    assertThat(sent(1, Request.ReadClock.class)).hasSize(1);

    coordinator.beforeFinish();
    nanos += SECOND;
    pollers.forEach(RealTimeReportPoller::pollOnce);
    assertThat(sent(1, Request.ReadClock.class)).hasSize(1);
  }

  @Test
  void aRunThatStartsPausedHasNoStartInstantUntilItIsResumed() {
    controls.setPaused(true);

    simulate(
        () -> nanos += 5 * SECOND,
        () -> {
          assertThat(sent(0, SetTimeMapping.class)).isEmpty();
          controls.setPaused(false);
        },
        this::reportAllPassive);

    assertThat(sent(0, SetTimeMapping.class))
        .extracting(SetTimeMapping::start)
        .containsExactly(5 * SECOND + LEAD);
  }

  @Test
  void aPauseHoldsModelTimeKeepsAPassiveRunOpenAndShiftsTheOrigin() {
    simulate(
        () -> {
          nanos = 2 * SECOND;
          controls.setPaused(true);
        },
        this::reportAllPassive,
        () -> {
          nanos = 7 * SECOND;
          controls.setPaused(false);
        });

    assertThat(sent(1, SetTimeMapping.class))
        .containsExactly(
            new SetTimeMapping(LEAD, LEAD, NEVER),
            new SetTimeMapping(LEAD, LEAD, 2),
            new SetTimeMapping(LEAD, LEAD + 5 * SECOND, NEVER));
  }

  @Test
  void anInjectionIsNeverInThePastAndTheRunLastsUntilEveryReportCountsIt() {
    options.timeScale = 0.5;

    simulate(
        () -> {
          nanos = LEAD + SECOND;
          inject(Optional.empty());
          inject(Optional.of(1.0));
          inject(Optional.of(9.0));
        },
        () -> {
          report(0).injections(3).send();
          report(1).injections(2).send();
        },
        () -> report(1).injections(3).send());

    for (int partition : List.of(0, 1)) {
      assertThat(sent(partition, Request.Inject.class))
          .extracting(Request.Inject::tag)
          .containsExactly(Tag.at(2), Tag.at(2), Tag.at(9));
    }
  }

  @Test
  void anInjectionIsAnsweredOnlyWhenAPartitionInALongTransitionHasReported() {
    Event refusal = new Event.Injected(stamp(0, 0), 0, "", "", 0, true, "No such component.");

    simulate(
        () -> inject(Optional.empty()),
        () -> report(0).injections(1).events(refusal).send(),
        () -> {
          assertThat(receipts.get(0)).isNotDone();
          report(1).injections(1).events(refusal).send();
        });

    assertThat(receipts.get(0)).isCompletedExceptionally();
  }

  @Test
  void eventsWaitUntilNoPartitionCanProduceAnEarlierOne() {
    simulate(
        () -> report(0).events(printed(1, 0, "a"), printed(3, 0, "c")).send(),
        () -> {
          assertThat(released.texts).isEmpty();
          report(1).dueAt(2).send();
        },
        () -> {
          assertThat(released.texts).containsExactly("a");
          report(1).events(printed(2, 1, "b")).send();
        });

    assertThat(released.texts).containsExactly("a", "b", "c");
  }

  @Test
  void eventsWaitForASilentPartitionForOneSecondOnly() {
    simulate(
        () -> {
          nanos = LEAD + 4 * SECOND;
          report(0).events(printed(3, 0, "a")).send();
        },
        () -> {
          assertThat(released.texts).isEmpty();
          nanos += MILLISECOND;
        },
        () -> {
          assertThat(released.texts).containsExactly("a");
          report(1).send();
        });
  }

  @Test
  void outputsForDriversDoNotWait() {
    Event tapped = new Event.TappedOutput(stamp(2, 0), "", "out", "tapped");

    simulate(() -> report(0).events(printed(1, 0, "a"), tapped).send(), () -> report(1).send());

    assertThat(released.texts).containsExactly("tapped", "a");
  }

  @Test
  void theRunLastsWhileAMessageIsInFlight() {
    simulate(
        () -> {
          report(0).sentToOther(1).send();
          report(1).send();
        },
        () -> report(1).receivedFromOther(1).send());
  }

  @Test
  void theRunLastsWhileAnExternalInputIsOpen() {
    simulate(
        () -> {
          report(0).inputsOpen().send();
          report(1).send();
        },
        () -> report(0).send());
  }

  @Test
  void aRunThatIsKeptAliveEndsWhenTheClockReachesItsTimeLimit() {
    options.keepAlive = true;
    options.until = 10;

    simulate(this::reportAllPassive, () -> nanos = LEAD + 10 * SECOND - 1, () -> nanos++);
  }

  @Test
  void anEventAtTheTimeLimitIsWaitedForButNotALaterOne() {
    options.until = 10;

    simulate(
        () -> {
          nanos = LEAD + 11 * SECOND;
          report(0).dueAt(10).send();
          report(1).send();
        },
        () -> report(0).dueAt(10.5).send());
  }

  @Test
  void aReportedFailureStopsTheRunEvenIfAGoodReportFollows() {
    Runnable fail =
        () -> {
          report(1).failure("proc threw").send();
          report(1).send();
        };

    assertThatThrownBy(() -> simulate(fail))
        .isInstanceOf(RunStoppedException.class)
        .hasMessage("proc threw");
  }

  @Test
  void aLostServerStopsTheRunAndIsNotWaitedFor() {
    Runnable lose = () -> partitions.get(1).lost().complete(new FarmException.ServerLost("Gone."));

    assertThatThrownBy(() -> simulate(lose))
        .isInstanceOf(RunStoppedException.class)
        .hasMessage("Gone.");

    pollers.remove(1); // Its poll hangs.
    partitions.get(0).inTransit.add(report(0).events(printed(1, 0, "last")).build());
    finish(Map.of());
    assertThat(released.texts).containsExactly("last");
  }

  @Test
  void aDeadWorkersLastReportsAreFetchedThoughItsClockProbeFails() {
    Runnable die =
        () -> {
          secondWorkerDied = true;
          nanos += SECOND;
          partitions.get(1).inTransit.add(report(1).events(printed(1, 1, "last")).build());
        };

    assertThatThrownBy(() -> simulate(die)).hasMessage("Died.");

    finish(Map.of());
    assertThat(released.texts).containsExactly("last");
  }

  @Test
  void theTimeIsThatOfTheStepThatFailedThoughAnotherPartitionHasPassedIt() {
    simulate(
        () -> {
          report(0).events(printed(5, 0, "later")).send();
          report(1).send();
        });

    coordinator.recordFailure(Failure.of(Failure.Blame.MODEL, "Threw.").orAt(stamp(4, 1)));

    assertThat(coordinator.time()).isEqualTo(4);
  }

  @Test
  void aDeadWorkerFailsTheRunAtItsStepThatWasDue() {
    assertThat(timeOfDeathWithAStepDueAt(3)).isEqualTo(3);
  }

  @Test
  void aDeadWorkerWithNoStepDueFailsTheRunAtTheLatestStep() {
    assertThat(timeOfDeathWithAStepDueAt(9)).isEqualTo(3.5);
  }

  /** The second worker dies at time 4, after the first has made a step at 3.5. */
  private double timeOfDeathWithAStepDueAt(double due) {
    FarmException died = new FarmException.WorkerDied("Died.");
    Runnable reportBoth =
        () -> {
          nanos = LEAD + 4 * SECOND;
          report(0).events(printed(3.5, 0, "a")).dueAt(3.75).send();
          report(1).dueAt(due).send();
        };
    assertThatThrownBy(() -> simulate(reportBoth, () -> partitions.get(1).lost().complete(died)))
        .hasMessage("Died.");
    finish(Map.of());
    coordinator.recordFailure(died.toFailure());
    return coordinator.time();
  }

  @Test
  void anErrorOnAPollersThreadFailsTheRun() {
    Runnable breakProbes =
        () -> {
          secondProbeError = new NoClassDefFoundError("Gone");
          nanos += SECOND;
        };

    assertThatThrownBy(() -> simulate(breakProbes))
        .isInstanceOf(RunStoppedException.class)
        .hasMessageContaining("NoClassDefFoundError: Gone");
  }

  @Test
  void cancellingStopsTheRunWithoutAFailure() {
    assertThatThrownBy(() -> simulate(controls::cancel))
        .isInstanceOfSatisfying(
            RunStoppedException.class, stop -> assertThat(stop.failure()).isEmpty());
  }

  @Test
  void finishingCollectsTheReportsInTransitAndTheFinalStatistics() {
    RealTimeHealth health = new RealTimeHealth(RealTimeHealth.NONE.lag(), List.of(), 3, 0, 0);
    simulate(this::reportAllPassive);
    partitions.get(0).inTransit.add(report(0).events(printed(5, 0, "b")).build());
    partitions.get(1).inTransit.add(report(1).events(printed(4, 1, "a")).build());

    finish(
        Map.of(
            1,
            new Reply.Finished(
                true, List.of(), List.of(), List.of(), Optional.of(health), List.of())));

    assertThat(released.texts).containsExactly("a", "b");
    assertThat(coordinator.time()).isEqualTo(5);
    assertThat(statistics().health()).containsExactly(RealTimeHealth.NONE, health);
    assertThat(pollers).hasSize(2).allMatch(RealTimeReportPoller::hasStopped);
  }

  /** Simulates, and asserts that the run ends after the last step and no sooner. */
  private void simulate(Runnable... script) {
    options.realTime = true;
    RunPlan plan = TestPlans.on(options.build(), "a:1", "b:1");
    context = CoordinatorContext.create(plan, controls, released, this::execute, () -> nanos);
    for (int partition : context.partitions().all()) {
      context.partitions().open(this::open, partition);
    }
    coordinator = new RealTimeCoordinator(plan, context);
    steps.addAll(List.of(script));
    coordinator.prepare();
    coordinator.simulate();
    assertThat(steps).as("the steps left when the run ended").isEmpty();
  }

  private void finish(Map<Integer, Reply.Finished> replies) {
    finishing = true;
    context.partitions().beginShutdown();
    coordinator.beforeFinish();
    coordinator.afterFinish(replies);
    context.merger().releaseAll();
  }

  private FakePartition open(PartitionSpec spec) {
    FakePartition partition = new FakePartition(spec, this::answer);
    partitions.add(partition);
    return partition;
  }

  private void execute(Runnable task) {
    if (task instanceof RealTimeReportPoller poller) {
      pollers.add(poller);
    } else {
      task.run();
    }
  }

  private Reply answer(int partition, Request request) {
    requests.get(partition).add(request);
    if (request instanceof Request.Initialize || request instanceof Request.Inject) {
      return new Reply.DoneWithEvents(List.of());
    } else if (!(request instanceof Request.ReadClock)) {
      return new Reply.Done();
    } else if (partition == 1 && secondWorkerDied) {
      throw new FarmException.WorkerDied("Died.");
    } else if (partition == 1 && secondProbeError != null) {
      throw secondProbeError;
    } else if (partition == 0) {
      return new Reply.Clock(nanos);
    }
    nanos += secondRoundTrip;
    return new Reply.Clock(nanos - secondRoundTrip / 2 + secondClockOffset);
  }

  private <R extends Request> List<R> sent(int partition, Class<R> type) {
    return requests.get(partition).stream().filter(type::isInstance).map(type::cast).toList();
  }

  private void inject(Optional<Double> time) {
    receipts.add(coordinator.inject(new Injection(time, "", "in", Value.named("x"))));
  }

  private RealTimeStatistics statistics() {
    return coordinator.realTime().orElseThrow();
  }

  private void reportAllPassive() {
    report(0).send();
    report(1).send();
  }

  private ReportBuilder report(int partition) {
    return new ReportBuilder(partition, partitions.get(partition));
  }
}
