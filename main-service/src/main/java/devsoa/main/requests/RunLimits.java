package devsoa.main.requests;

/**
 * The limits on the runs and experiments that a server coordinates.
 *
 * @param consoleBytes a run fails if it prints more than this to both streams together
 * @param traceBytes a run fails if its other events take more than this on disk
 * @param concurrentRuns further runs wait in a queue
 * @param queuedRuns how many runs, and how many experiments, one user may have queued or executing
 * @param keptRuns how many ended runs, and ended experiments, are stored for each user; the oldest
 *     are removed
 * @param slots how many trials this server runs at a time
 * @param experimentRuns the most trials in one experiment
 * @param checkpointBytes the disk space for the checkpoints that one user is uploading or
 *     downloading
 */
public record RunLimits(
    long consoleBytes,
    long traceBytes,
    int concurrentRuns,
    int queuedRuns,
    int keptRuns,
    int slots,
    int experimentRuns,
    long checkpointBytes) {

  public static final RunLimits DEFAULT =
      new RunLimits(
          1L << 30,
          16L << 30,
          16,
          1000,
          200,
          Runtime.getRuntime().availableProcessors(),
          1000000,
          16L << 30);

  public RunLimits {
    if (Math.min(consoleBytes, Math.min(traceBytes, checkpointBytes)) < 1
        || Math.min(concurrentRuns, queuedRuns) < 1
        || Math.min(keptRuns, Math.min(slots, experimentRuns)) < 1) {
      throw new IllegalArgumentException("Every limit on runs must be at least 1.");
    }
  }
}
