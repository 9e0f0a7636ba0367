package devsoa.worker.run;

import java.lang.management.ManagementFactory;

/**
 * Detects that this JVM has had more threads at once than the limit allows, however briefly. The
 * server counts threads and processes too, but only twice a second.
 */
final class ThreadLimitCheck {
  private final int limit = Integer.getInteger("devsoa.maxThreads", Integer.MAX_VALUE);

  /** How many thread ids this check has used up itself. */
  private long probes;

  /**
   * The management classes are slow to load, so they are used only if the limit may have been
   * passed.
   */
  boolean isExceeded() {
    return limit < Integer.MAX_VALUE
        && threadsCreated() > limit
        && ManagementFactory.getThreadMXBean().getPeakThreadCount() > limit;
  }

  /** Completes the sentence "The model ...". */
  String description() {
    return "had more than %d threads at once, this server's limit. Start fewer, or ask the operator to raise --max-threads."
        .formatted(limit);
  }

  /** Thread ids are given out in sequence, so a new id is an upper bound for the threads so far. */
  private synchronized long threadsCreated() {
    return new Thread(null, null, "id-probe", 0, false).getId() - ++probes;
  }
}
