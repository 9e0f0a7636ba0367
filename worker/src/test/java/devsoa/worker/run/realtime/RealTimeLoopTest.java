package devsoa.worker.run.realtime;

import static devsoa.worker.run.realtime.FakeLinks.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ProgressNote;
import devsoa.engine.realtime.RealTimeKernel;
import devsoa.protocol.FailureException;
import devsoa.protocol.PushFrame;
import devsoa.worker.run.partition.TestAtomic;
import devsoa.worker.run.partition.TestModel;
import org.junit.jupiter.api.Test;

class RealTimeLoopTest {
  private static final long MILLISECOND = SECOND / 1000;

  private final TestModel model = new TestModel();

  @Test
  void messageIsDeliveredAtItsOwnTagWhenItsWallTimeComes() {
    TestAtomic receiver = model.receiver(1, model.generator(0, 1, 2));
    FakeLinks links = new FakeLinks(model);

    links.now = SECOND - 1;
    links.runAll();
    assertThat(receiver.received).isEmpty();

    links.now = SECOND;
    links.runAll();
    assertThat(receiver.received).containsExactly("1.0 #1");
    assertThat(links.credits).isEmpty();
  }

  @Test
  void reportWaitsUntilTheLoopHasBeenIdleAndThenShowsThatNothingIsPending() {
    model.generator(0, 1, 1);
    FakeLinks links = new FakeLinks(model);
    links.runAll();
    links.now = SECOND / 2;
    links.runAll();
    links.reports.clear();

    links.now = SECOND;
    links.runAll();
    assertThat(links.reports).isEmpty();
    assertThat(links.loops.get(0).runOnce()).isEqualTo(4 * MILLISECOND);

    links.now += 4 * MILLISECOND;
    assertThat(links.loops.get(0).runOnce()).isEqualTo(RealTimeKernel.IDLE);
    assertThat(links.reports).extracting(PushFrame.Report::time).containsExactly(1.0);
    assertThat(ProgressNote.earliestPendingTag(links.reports.get(0).progress()))
        .isEqualTo(Tag.NEVER);
  }

  @Test
  void lateMessageFailsARunThatAskedForThat() {
    model.options.failOnLate = true;
    model.couple(model.generator(0, 1, 1), model.generator(1, 2, 1));
    FakeLinks links = new FakeLinks(model);
    links.now = 3 * SECOND;
    links.run(1);

    assertThatThrownBy(links::runAll)
        .isInstanceOf(FailureException.class)
        .hasMessageStartingWith("A message to root/a1 on port in at time 1.0 was late, 2000.0 ms");
    assertThat(links.loops.get(1).timing.health().lateMessages()).isEqualTo(1);
  }

  @Test
  void zeroTimeLoopFailsAndNamesItsComponent() {
    model.options.maxIterationsAtInstant = 50;
    model.generator(0, 0, 1000);

    assertThatThrownBy(new FakeLinks(model)::runAll)
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("root/a0");
  }
}
