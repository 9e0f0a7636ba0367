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
record FakeTrialSource(int total, Map<Integer, TrialResult> results, CompletableFuture<Void> over)
    implements TrialSource {
  FakeTrialSource(int total) {
    this(total, new ConcurrentHashMap<>(), new CompletableFuture<>());
  }

  @Override
  public String id() {
    return "fake";
  }

  @Override
  public boolean needs(int run) {
    return !results.containsKey(run);
  }

  @Override
  public Trial trial(int run) {
    TrialTemplate subject =
        TrialTemplate.of("ann", "m", "M", Long.MAX_VALUE, new RunOptions.Builder().build());
    return new Trial(id(), run, subject, List.of(), run);
  }

  @Override
  public boolean enlist(String server) {
    return true;
  }

  @Override
  public void report(TrialResult attempt) {
    if (!attempt.spoiled()) {
      results.putIfAbsent(attempt.run(), attempt);
    }
    if (results.size() == total) {
      over.complete(null);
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
