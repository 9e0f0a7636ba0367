package devsoa.experiments.trials;

import java.util.concurrent.CompletableFuture;

/** An experiment, as whatever hands out its runs sees it. Thread-safe. */
public interface TrialSource {
  String id();

  /** How many runs it has, numbered from 1. */
  int total();

  /** Whether a run still needs making. */
  boolean needs(int run);

  Trial trial(int run);

  /**
   * Readies a server that offers to take part, by sending it the model. May take long.
   *
   * @return false if it is not to take part, or not yet
   */
  boolean enlist(String server);

  /** Takes a result. A second one for the same run is dropped. */
  void report(TrialResult attempt);

  /** Completes when no more runs are wanted. */
  CompletableFuture<Void> over();
}
