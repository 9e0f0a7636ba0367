package devsoa.engine.logical;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.KernelObserver;
import devsoa.engine.RunEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class LogicalKernelPropertiesTest {
  @Property(seed = "1", tries = 500)
  void kernelMakesTheSameCallsAsTheReferenceSimulator(@ForAll long seed) {
    RandomModel model = RandomModel.random(seed);
    List<String> log = new ArrayList<>();
    LogicalKernel kernel =
        new LogicalKernel(model.build(log, false), RunEnvironment.DEFAULT, KernelObserver.NONE);
    kernel.initialize(0);
    while (!kernel.next().isNever()) {
      log.add("step " + kernel.next().time());
      kernel.step();
    }

    assertThat(log).isEqualTo(ReferenceSimulator.run(model));
    Statistics.label("confluent with a bag of several")
        .collect(log.stream().anyMatch(line -> line.contains(" con ") && line.contains(",")))
        .coverage(coverage -> coverage.check(true).percentage(percent -> percent > 30));
  }

  @Property(seed = "2", tries = 100)
  void threadsChangeNothingThatAModelSees(@ForAll long seed, @ForAll boolean changesStructure) {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      assertThat(calls(seed, changesStructure, threads))
          .isEqualTo(calls(seed, changesStructure, null));
    } finally {
      threads.shutdown();
    }
  }

  private static List<String> calls(long seed, boolean changesStructure, ExecutorService threads) {
    List<String> log = Collections.synchronizedList(new ArrayList<>());
    LogicalKernel kernel =
        new LogicalKernel(
            RandomModel.random(seed).build(log, changesStructure),
            RunEnvironment.DEFAULT,
            KernelObserver.NONE);
    if (threads != null) {
      kernel.useThreads(threads, 3, Set.of());
    }
    kernel.initialize(0);
    while (!kernel.next().isNever()) {
      kernel.step();
    }
    return log.stream().sorted().toList();
  }
}
