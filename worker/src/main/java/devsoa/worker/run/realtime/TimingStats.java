package devsoa.worker.run.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.Tag;
import devsoa.engine.realtime.Delivery;
import devsoa.engine.realtime.TimingListener;
import devsoa.protocol.Event;
import devsoa.protocol.Event.IncidentKind;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Recording;
import devsoa.worker.run.partition.PartitionContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Counts and names what was not on time, and records what a replay needs. */
final class TimingStats implements TimingListener {
  private static final String GONE = "(a removed component)";
  private static final long LONGEST_MICROS = 3_600_000_000L;

  private final PartitionContext stage;
  private final Histogram lag = histogram();
  private final Map<Integer, Histogram> latency = new TreeMap<>();
  private final Map<IncidentKind, Long> counts = new EnumMap<>(IncidentKind.class);
  private Optional<Failure> failure = Optional.empty();

  TimingStats(PartitionContext stage) {
    this.stage = stage;
  }

  /** The first breach, if the run was told to fail on one. */
  Optional<Failure> failure() {
    return failure;
  }

  void latency(int from, long nanos) {
    record(latency.computeIfAbsent(from, unused -> histogram()), nanos);
  }

  RealTimeHealth health() {
    List<RealTimeHealth.Link> links = new ArrayList<>();
    latency.forEach(
        (from, histogram) -> links.add(new RealTimeHealth.Link(from, percentiles(histogram))));
    return new RealTimeHealth(
        percentiles(lag),
        links,
        counts.getOrDefault(IncidentKind.LATE, 0L),
        counts.getOrDefault(IncidentKind.EXPIRED, 0L),
        counts.getOrDefault(IncidentKind.MISSED_DEADLINE, 0L));
  }

  @Override
  public void lag(long delay) {
    record(lag, delay);
  }

  @Override
  public void late(Delivery delivery, Atomic receiver, long delay) {
    breach(IncidentKind.LATE, delivery, receiver, delay);
  }

  @Override
  public void late(TaggedChange change, long delay) {
    breach(
        IncidentKind.LATE, change.tag(), stage.network().root().name(), "(structure)", "", delay);
    EventStamp stamp = stage.journal().stamp(change.tag(), EventStamp.Stage.CHANGE, change.rank());
    stage.journal().add(new Event.Recorded(stamp, new Recording.LateChange(change.tag())), 64);
  }

  @Override
  public void dropped(Delivery delivery, @Nullable Atomic receiver, long delay) {
    breach(IncidentKind.EXPIRED, delivery, receiver, delay);
    if (receiver != null && !delivery.isFromOutside()) {
      unforeseen(delivery, receiver, Tag.NEVER);
    }
  }

  @Override
  public void missed(Delivery delivery, Atomic receiver, long delay) {
    breach(IncidentKind.MISSED_DEADLINE, delivery, receiver, delay);
  }

  @Override
  public void missed(Atomic atomic, Tag tag, long delay) {
    breach(IncidentKind.MISSED_DEADLINE, tag, stage.scribe().path(atomic), "", "", delay);
  }

  @Override
  public void unforeseen(Delivery delivery, Atomic receiver, Tag tag) {
    String to = stage.scribe().path(receiver);
    Recording.Entry entry =
        delivery.isFromOutside()
            ? new Recording.Input(
                tag, to, delivery.port(), stage.cargo().encodeToKeep(delivery.value()))
            : new Recording.Diverted(
                delivery.origin().tag(),
                sender(delivery),
                delivery.origin().ordinal(),
                to,
                delivery.port(),
                tag);
    EventStamp stamp =
        stage
            .journal()
            .stamp(
                tag.isNever() ? delivery.due() : tag, EventStamp.Stage.TRANSITION, receiver.rank());
    stage.journal().add(new Event.Recorded(stamp, entry), 128);
  }

  private void breach(
      IncidentKind breach, Delivery delivery, @Nullable Atomic receiver, long delay) {
    String to = receiver == null ? GONE : stage.scribe().path(receiver);
    breach(breach, delivery.due(), to, delivery.port(), sender(delivery), delay);
  }

  private void breach(
      IncidentKind breach, Tag tag, String component, String port, String sender, long delay) {
    counts.merge(breach, 1L, Long::sum);
    EventStamp stamp = stage.journal().stamp(tag, EventStamp.Stage.OUTPUT, -1);
    stage
        .journal()
        .add(new Event.Incident(stamp, breach, component, port, sender, delay / 1e9), 64);
    if (stage.options().failOnLate() && failure.isEmpty()) {
      String what =
          port.isEmpty()
              ? "An event of " + component
              : "A message to " + component + " on port " + port;
      String how =
          switch (breach) {
            case LATE -> "was late";
            case EXPIRED -> "expired";
            case MISSED_DEADLINE -> "missed its deadline";
          };
      String message =
          String.format(
              Locale.ROOT,
              "%s at time %s %s, %.1f ms after its wall time. The run was told to fail on that (--on-late fail).",
              what,
              tag.time(),
              how,
              delay / 1e6);
      failure = Optional.of(Failure.of(Failure.Blame.MODEL, message));
    }
  }

  private String sender(Delivery delivery) {
    if (delivery.isFromOutside()) {
      return "";
    }
    Component sender = stage.network().find(delivery.sender());
    return sender == null
        ? stage.scribe().formerPath(delivery.sender()).orElse(GONE)
        : stage.scribe().path(sender);
  }

  private static Histogram histogram() {
    return new Histogram(LONGEST_MICROS, 2);
  }

  private static void record(Histogram histogram, long nanos) {
    histogram.recordValue(Math.max(0, Math.min(nanos / 1000, LONGEST_MICROS)));
  }

  private static RealTimeHealth.Percentiles percentiles(Histogram micros) {
    return new RealTimeHealth.Percentiles(
        micros.getTotalCount(),
        micros.getMean() / 1e6,
        micros.getValueAtPercentile(50) / 1e6,
        micros.getValueAtPercentile(90) / 1e6,
        micros.getValueAtPercentile(99) / 1e6,
        micros.getValueAtPercentile(99.9) / 1e6,
        micros.getMaxValue() / 1e6);
  }
}
