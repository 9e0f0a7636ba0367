package devsoa.protocol;

import java.util.List;

/**
 * Timing statistics of one real-time partition, since the start of the run.
 *
 * @param lag the delay from an event's scheduled wall time to its execution
 */
public record RealTimeHealth(
    Percentiles lag,
    List<LinkLatency> links,
    long lateMessages,
    long expiredMessages,
    long missedDeadlines) {

  public static final RealTimeHealth NONE =
      new RealTimeHealth(new Percentiles(0, 0, 0, 0, 0, 0, 0), List.of(), 0, 0, 0);

  /**
   * The messages from one other partition.
   *
   * @param from the sender's index
   * @param latency from emission there to arrival here
   */
  public record LinkLatency(int from, Percentiles latency) {}

  /** In seconds. */
  public record Percentiles(
      long count, double mean, double p50, double p90, double p99, double p999, double max) {}
}
