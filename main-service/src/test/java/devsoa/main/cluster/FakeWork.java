package devsoa.main.cluster;

import devsoa.main.experiments.Attempt;
import devsoa.main.experiments.Subject;
import devsoa.main.experiments.Trial;
import devsoa.main.experiments.Work;
import devsoa.worker.protocol.RunOptions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** An experiment in memory. */
record FakeWork(int total, Map<Integer, Attempt> results, CompletableFuture<Void> over)
    implements Work {
  FakeWork(int total) {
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
    Subject subject = Subject.of("ann", "m", "M", Long.MAX_VALUE, new RunOptions.Builder().build());
    return new Trial(id(), run, subject, List.of(), run);
  }

  @Override
  public boolean enlist(String server) {
    return true;
  }

  @Override
  public void report(Attempt attempt) {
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
