package devsoa.main.runs;

import devsoa.main.requests.LifecycleState;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;

/** Totals over the runs that have ended since the server started. */
final class RunMeters {
  private final Map<LifecycleState, DoubleAdder> ended = new EnumMap<>(LifecycleState.class);
  private final DoubleAdder iterations = new DoubleAdder();
  private final DoubleAdder seconds = new DoubleAdder();
  private final DoubleAdder incidents = new DoubleAdder();

  RunMeters() {
    List.of(LifecycleState.FINISHED, LifecycleState.FAILED, LifecycleState.CANCELLED)
        .forEach(state -> ended.put(state, new DoubleAdder()));
  }

  void count(RunRecord record) {
    ended.getOrDefault(record.state(), new DoubleAdder()).add(1);
    iterations.add((double) record.results().iterations());
    seconds.add(record.results().seconds().simulate());
    RealTimeReport realTime = record.results().realTime();
    if (realTime != null) {
      incidents.add(
          (double) realTime.lateMessages()
              + realTime.expiredMessages()
              + realTime.missedDeadlines());
    }
  }

  void bindTo(MeterRegistry registry) {
    ended.forEach(
        (state, count) ->
            counter("ended", count, "Runs that have ended")
                .tag("state", state.label())
                .register(registry));
    counter("iterations", iterations, "Iterations of the runs that have ended").register(registry);
    counter("simulate.seconds", seconds, "Wall time that they spent simulating").register(registry);
    counter("incidents", incidents, "Their late, expired and missed events").register(registry);
  }

  private static FunctionCounter.Builder<DoubleAdder> counter(
      String name, DoubleAdder sum, String description) {
    return FunctionCounter.builder("devsoa.runs." + name, sum, DoubleAdder::sum)
        .description(description);
  }
}
