package devsoa.client.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The timing statistics of a real-time run. Durations are in seconds.
 *
 * @param lag for each server, how long after their wall time events happened
 * @param latency for each link, how long messages took
 * @param incidents the first thousand; the run's events have them all
 */
public record RealTimeReportInfo(
    long lateMessages,
    long expiredMessages,
    long missedDeadlines,
    List<Clock> clocks,
    List<Percentiles> lag,
    List<Percentiles> latency,
    List<RunEvent.Incident> incidents) {

  /** The offset of a server's clock from the coordinator's. */
  public record Clock(String server, double offset, double uncertainty) {}

  /** Delays on a server or, where {@code to} is not null, on its link to that server. */
  public record Percentiles(
      String server,
      @Nullable String to,
      long count,
      double mean,
      double p50,
      double p90,
      double p99,
      double p999,
      double max) {}
}
