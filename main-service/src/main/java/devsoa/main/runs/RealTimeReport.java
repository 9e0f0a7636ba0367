package devsoa.main.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.main.coordination.RealTimeStatistics;
import devsoa.protocol.Event;
import devsoa.protocol.RealTimeHealth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The timing statistics of a real-time run, as reported and stored. Durations are in seconds. */
public record RealTimeReport(
    long lateMessages,
    long expiredMessages,
    long missedDeadlines,
    List<Clock> clocks,
    List<Percentiles> lag,
    List<Percentiles> latency,
    List<Incident> incidents) {

  static RealTimeReport of(
      RealTimeStatistics statistics, List<String> servers, List<Incident> incidents) {
    List<Clock> clocks = new ArrayList<>();
    List<Percentiles> lag = new ArrayList<>();
    List<Percentiles> latency = new ArrayList<>();
    for (int i = 0; i < servers.size(); i++) {
      String server = servers.get(i);
      Estimate clock = statistics.clocks().get(i);
      clocks.add(new Clock(server, clock.offset() / 1e9, clock.uncertainty() / 1e9));
      lag.add(new Percentiles(server, null, statistics.health().get(i).lag()));
      for (RealTimeHealth.LinkLatency link : statistics.health().get(i).links()) {
        latency.add(new Percentiles(servers.get(link.from()), server, link.latency()));
      }
    }
    return new RealTimeReport(
        statistics.health().stream().mapToLong(RealTimeHealth::lateMessages).sum(),
        statistics.health().stream().mapToLong(RealTimeHealth::expiredMessages).sum(),
        statistics.health().stream().mapToLong(RealTimeHealth::missedDeadlines).sum(),
        clocks,
        lag,
        latency,
        incidents);
  }

  /** The offset of a server's clock from the coordinator's. */
  public record Clock(String server, double offset, double uncertainty) {}

  /** A distribution of delays on a server, or on its link to the server {@code to}. */
  public record Percentiles(
      String server, @Nullable String to, @JsonUnwrapped RealTimeHealth.Percentiles delays) {}

  /** A timing constraint that was not met: {@code late}, {@code expired} or {@code missed}. */
  public record Incident(
      String kind, String component, String port, @Nullable String sender, double time, double by) {
    static Incident of(Event.Incident event) {
      String kind =
          switch (event.kind()) {
            case LATE -> "late";
            case EXPIRED -> "expired";
            case MISSED_DEADLINE -> "missed";
          };
      return new Incident(
          kind,
          event.component(),
          event.port(),
          event.sender().isEmpty() ? null : event.sender(),
          event.stamp().tag().time(),
          event.seconds());
    }
  }
}
