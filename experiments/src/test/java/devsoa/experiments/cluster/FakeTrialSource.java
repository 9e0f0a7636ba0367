package devsoa.experiments.cluster;

import devsoa.experiments.trials.Trial;
import devsoa.experiments.trials.TrialResult;
import devsoa.experiments.trials.TrialSource;
import devsoa.experiments.trials.TrialTemplate;
import devsoa.protocol.RunOptions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** An experiment in memory. */
record FakeTrialSource(
    int trialCount, Map<Integer, TrialResult> results, CompletableFuture<Void> completion)
    implements TrialSource {
  FakeTrialSource(int trialCount) {
    this(trialCount, new ConcurrentHashMap<>(), new CompletableFuture<>());
  }

  @Override
  public String id() {
    return "fake";
  }

  @Override
  public boolean isPending(int number) {
    return !results.containsKey(number);
  }

  @Override
  public Trial trial(int number) {
    TrialTemplate template = TrialTemplate.of("ann", "m", "M", new RunOptions.Builder().build());
    return new Trial(id(), number, template, List.of(), number);
  }

  @Override
  public boolean admit(String server) {
    return true;
  }

  @Override
  public void report(TrialResult result) {
    if (!result.serverFailed()) {
      results.putIfAbsent(result.trialNumber(), result);
    }
    if (results.size() == trialCount) {
      completion.complete(null);
    }
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
