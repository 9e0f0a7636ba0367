package devsoa.protocol;

import java.util.List;

/**
 * How well one server keeps real time, since the start of the run.
 *
 * @param lag from the wall time of an event to its happening
 */
public record RealTimeHealth(
    Percentiles lag,
    List<Link> links,
    long lateMessages,
    long expiredMessages,
    long missedDeadlines) {

  public static final RealTimeHealth NONE =
      new RealTimeHealth(new Percentiles(0, 0, 0, 0, 0, 0, 0), List.of(), 0, 0, 0);

  /**
   * Messages from one other server.
   *
   * @param from its position, from 0
   * @param latency from emission there to arrival here
   */
  public record Link(int from, Percentiles latency) {}

  /** In seconds. */
  public record Percentiles(
      long count, double mean, double p50, double p90, double p99, double p999, double max) {}
}
