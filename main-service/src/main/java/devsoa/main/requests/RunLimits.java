package devsoa.main.requests;

/**
 * What the runs and experiments that a server coordinates may use.
 *
 * @param consoleBytes what one run may print, to both streams; past it the run fails
 * @param traceBytes all of one run's other events, as kept on disk; past it the run fails
 * @param concurrentRuns further runs wait in a queue
 * @param queuedRuns how many runs, and how many experiments, one user may have waiting or going
 * @param keptRuns ended runs, and ended experiments, for each user; the oldest are removed
 * @param slots how many runs of experiments this server makes at a time
 * @param experimentRuns the runs of one experiment
 */
public record RunLimits(
    long consoleBytes,
    long traceBytes,
    int concurrentRuns,
    int queuedRuns,
    int keptRuns,
    int slots,
    int experimentRuns) {

  public static final RunLimits DEFAULT =
      new RunLimits(
          1L << 30, 16L << 30, 16, 1000, 200, Runtime.getRuntime().availableProcessors(), 1000000);

  public RunLimits {
    if (Math.min(consoleBytes, traceBytes) < 1
        || Math.min(concurrentRuns, queuedRuns) < 1
        || Math.min(keptRuns, Math.min(slots, experimentRuns)) < 1) {
      throw new IllegalArgumentException("Every limit on runs must be at least 1.");
    }
  }
}
