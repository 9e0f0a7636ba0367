package devsoa.experiments.trials;

import devsoa.main.requests.RunFailure;
import devsoa.main.threads.DaemonThreadFactory;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;

/** The places in which this server makes runs of experiments, its own and other members'. */
public final class TrialSlots implements AutoCloseable {
  /** Makes one run on this server. */
  public interface Runner {
    /**
     * Blocks until the run has ended.
     *
     * @param wanted once this completes, no one waits for the result any longer
     */
    TrialResult run(Trial trial, CompletableFuture<?> wanted);
  }

  private final String server;
  private final Runner runner;
  private final ThreadPoolExecutor threads;

  public TrialSlots(String server, int count, Runner runner) {
    this.server = server;
    this.runner = runner;
    threads = new DaemonThreadFactory("experiment slot").pool(count);
  }

  public int count() {
    return threads.getMaximumPoolSize();
  }

  public int busyCount() {
    return threads.getActiveCount();
  }

  /** Makes a run when a slot is free. Cancelling the future stops it. */
  public CompletableFuture<TrialResult> submit(Trial trial) {
    CompletableFuture<TrialResult> result = new CompletableFuture<>();
    try {
      threads.execute(() -> make(trial, result));
    } catch (RejectedExecutionException e) {
      result.cancel(false);
    }
    return result;
  }

  private void make(Trial trial, CompletableFuture<TrialResult> result) {
    if (result.isDone()) {
      return;
    }
    try {
      result.complete(runner.run(trial, result));
    } catch (RuntimeException | OutOfMemoryError e) {
      result.complete(new TrialResult(trial.run(), server, 0, 0, Map.of(), RunFailure.of(e)));
    }
  }

  /** Waits briefly for runs that were cancelled to let go of their workers. */
  @Override
  public void close() {
    DaemonThreadFactory.shutDownAndWait(threads);
  }
}
