package devsoa.engine.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.KernelObserver;
import devsoa.engine.RunEnvironment;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.logical.RandomModel;
import devsoa.engine.message.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class RealTimeKernelPropertiesTest {
  @Property(seed = "3", tries = 300)
  void quickLinksGiveTheLogicalRunWithNothingLate(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int servers,
      @ForAll boolean changesStructure) {
    FakeFarm farm = realTime(seed, servers, changesStructure, 20_000);

    assertThat(farm.incidents).isEmpty();
    assertThat(sorted(farm.log)).isEqualTo(logical(seed, changesStructure, kernel -> {}));
    assertThat(farm.lags).allMatch(lag -> lag >= 0);
    assertThat(ProgressNote.isBalanced(farm.notes())).isTrue();
    assertThat(ProgressNote.earliestPendingTag(farm.notes())).isEqualTo(Tag.NEVER);
  }

  @Property(seed = "4", tries = 300)
  void whateverTheLinksNothingLateMeansTheLogicalRun(
      @ForAll long seed, @ForAll boolean changesStructure) {
    FakeFarm farm = realTime(seed, 3, changesStructure, 7 * FakeFarm.MILLI);

    if (farm.incidents.isEmpty()) {
      assertThat(sorted(farm.log)).isEqualTo(logical(seed, changesStructure, kernel -> {}));
    }
    assertThat(ProgressNote.isBalanced(farm.notes())).isTrue();
    Statistics.label("nothing late")
        .collect(farm.incidents.isEmpty())
        .coverage(
            coverage -> {
              coverage.check(true).percentage(percent -> percent > 10);
              coverage.check(false).percentage(percent -> percent > 10);
            });
  }

  /** The replay delivers every message, so equal calls also show that none was lost. */
  @Property(seed = "5", tries = 200)
  void slowLinksLoseNothingAndTheRecordedDeliveriesReplayTheRun(@ForAll long seed) {
    FakeFarm farm = realTime(seed, 3, false, 300 * FakeFarm.MILLI);
    Map<List<Object>, Tag> unplanned = new HashMap<>();
    for (FakeFarm.UnplannedDelivery entry : farm.unplanned) {
      Delivery late = entry.delivery();
      unplanned.put(
          List.of(
              late.due(), late.sender(), late.origin().ordinal(), entry.receiver(), late.port()),
          entry.tag());
    }
    List<String> replayed =
        logical(
            seed,
            false,
            kernel ->
                kernel.setReplaySchedule(
                    (sent, sender, ordinal, receiver, port) ->
                        unplanned.getOrDefault(
                            List.of(sent, sender.id(), ordinal, receiver.id(), port), sent)));

    assertThat(farm.incidents)
        .hasSameSizeAs(farm.unplanned)
        .allMatch(incident -> incident.startsWith("late"));
    assertThat(sorted(farm.log)).isEqualTo(replayed);
    Statistics.label("some late")
        .collect(!farm.incidents.isEmpty())
        .coverage(coverage -> coverage.check(true).percentage(percent -> percent > 50));
  }

  private static FakeFarm realTime(
      long seed, int servers, boolean changesStructure, long longestDelay) {
    Random delays = new Random(seed);
    FakeFarm farm = new FakeFarm(() -> delays.nextLong(longestDelay));
    farm.changesStructure = changesStructure;
    return farm.start(
            servers,
            here -> {
              Component root = RandomModel.random(seed).build(farm.log, changesStructure);
              Random places = new Random(seed);
              for (Atomic atomic : root.atomics()) {
                atomic.setPartition(places.nextInt(servers));
              }
              return root;
            })
        .run();
  }

  private static List<String> logical(
      long seed, boolean changesStructure, Consumer<LogicalKernel> setUp) {
    List<String> log = new ArrayList<>();
    LogicalKernel kernel =
        new LogicalKernel(
            RandomModel.random(seed).build(log, changesStructure),
            RunEnvironment.DEFAULT,
            KernelObserver.NONE);
    setUp.accept(kernel);
    kernel.initialize(0);
    while (!kernel.next().isNever()) {
      kernel.step();
    }
    return sorted(log);
  }

  /** Each line names its component and that one's count of transitions, so order is kept. */
  private static List<String> sorted(List<String> log) {
    return log.stream().sorted().toList();
  }
}
