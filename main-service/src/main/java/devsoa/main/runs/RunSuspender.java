package devsoa.main.runs;

import devsoa.main.requests.LifecycleState;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.LoggedTasks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Suspends the restartable runs of a server that is stopping, each with a fresh snapshot. */
final class RunSuspender {
  /** A run whose step and snapshot take longer keeps its earlier snapshot. */
  private static final Duration SNAPSHOT_TIMEOUT = Duration.ofSeconds(5);

  private RunSuspender() {}

  /** When this returns, the restartable runs show no more output. The caller must stop them. */
  static void suspend(List<SubmittedRun> unfinished) {
    List<SubmittedRun> runs = unfinished.stream().filter(SubmittedRun::isRestartable).toList();
    List<Callable<Object>> tasks =
        runs.stream()
            .filter(
                run ->
                    run.state() == LifecycleState.RUNNING || run.state() == LifecycleState.PAUSED)
            .map(run -> Executors.callable(() -> snapshotAndSuspend(run)))
            .toList();
    ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("suspend run"));
    try {
      threads.invokeAll(tasks, SNAPSHOT_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      threads.shutdown();
      runs.forEach(run -> LoggedTasks.run(run.journal()::suspend));
    }
  }

  /** The journal is suspended on the run's thread, so that no step follows the snapshot. */
  private static void snapshotAndSuspend(SubmittedRun run) {
    run.execution()
        .flatMap(execution -> execution.controller().join())
        .ifPresent(
            controller ->
                controller.checkpoint(
                    checkpoint -> {
                      run.journal().suspend();
                      return checkpoint;
                    }));
  }
}
