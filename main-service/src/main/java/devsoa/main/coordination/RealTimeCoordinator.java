package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.engine.realtime.ProgressNote;
import devsoa.engine.realtime.TimeMapping;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.Injection;
import devsoa.protocol.PushFrame;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;

/**
 * Coordinates a real-time run. It warms up the links, synchronizes the clocks and broadcasts a
 * start instant. From then on the partitions send messages to each other directly. The coordinator
 * only reads their reports, to merge their events and to detect the end of the run.
 */
final class RealTimeCoordinator implements Coordinator {
  private static final int INITIAL_PROBES = 24;
  private static final long MIN_LEAD_NANOS = 40_000_000;
  private static final int ZONES_PER_PARTITION = 2;
  private static final long TICK_MILLIS = 20;

  /** The longest that an event is held for the earlier events of a slow partition. */
  private static final long MAX_REORDER_NANOS = 1_000_000_000;

  private final CoordinatorContext context;
  private final PartitionGroup partitions;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final InjectionTracker injections;
  private final RunOptions options;
  private final LongSupplier clock;
  private final List<ClockSynchronizer> synchronizers = new ArrayList<>();
  private final List<RealTimeReportPoller> pollers = new ArrayList<>();
  private final Map<Integer, PushFrame.Report> latestReports = new TreeMap<>();
  private final List<RealTimeHealth> health = new CopyOnWriteArrayList<>();
  private final InputBacklog inputBacklog;
  private TimeMapping mapping;
  private long startInstant;
  private volatile double time;

  /** The model time that the clock showed when the run stopped. */
  private double stoppedAt;

  RealTimeCoordinator(RunPlan plan, CoordinatorContext context) {
    this.context = context;
    inputBacklog = new InputBacklog(context.merger()::warn);
    partitions = context.partitions();
    controls = context.controls();
    merger = context.merger();
    injections = context.injections();
    clock = context.clock();
    options = plan.options();
    mapping = new TimeMapping(0, options.timeScale(), 0);
    for (int partition : partitions.all()) {
      synchronizers.add(new ClockSynchronizer(partitions, partition, clock));
      health.add(RealTimeHealth.NONE);
    }
  }

  @Override
  public void prepare() {
    partitions.broadcast(new Request.Initialize(), Reply.DoneWithEvents.class);
    merger.releaseAll();
    partitions.broadcast(new Request.WarmUp(), Reply.Done.class);
  }

  @Override
  public void simulate() {
    while (controls.isPaused()) {
      partitions.throwIfStopped();
      controls.runCommands();
      controls.await(TICK_MILLIS);
    }
    start();
    while (true) {
      processReports();
      partitions.throwIfStopped();
      controls.runCommands();
      applyPauseRequest();
      if (isOver()) {
        Tag lastTag = new Tag(options.until(), Integer.MAX_VALUE);
        injections.undeliveredWarning(lastTag).ifPresent(merger::warn);
        warnOfClockErrors();
        return;
      }
      controls.await(TICK_MILLIS);
    }
  }

  @Override
  public CompletableFuture<InjectionReceipt> inject(Injection injection) {
    double now = mapping.timeAt(clock.getAsLong());
    inputBacklog.add(now, injection.value().text().length());
    return injections.send(
        injection,
        Tag.at(now),
        request ->
            partitions
                .broadcast(request, Reply.DoneWithEvents.class)
                .forEach(reply -> injections.accept(reply.events())));
  }

  @Override
  public void awaitRoomForInput() {
    inputBacklog.awaitRoom();
  }

  @Override
  public void beforeFinish() {
    stoppedAt = mapping.timeAt(clock.getAsLong());
    synchronizers.forEach(ClockSynchronizer::stop);
  }

  @Override
  public void afterFinish(Map<Integer, Reply.Finished> finished) {
    pollers.forEach(RealTimeReportPoller::stop);
    List<Integer> reachable = partitions.reachable();
    boolean stopped = false;
    while (!stopped) {
      stopped =
          pollers.isEmpty()
              || reachable.stream().map(pollers::get).allMatch(RealTimeReportPoller::hasStopped);
      applyQueuedReports();
      controls.await(stopped ? 0 : TICK_MILLIS);
    }
    finished.forEach(
        (partition, reply) -> reply.health().ifPresent(last -> health.set(partition, last)));
  }

  /** Other partitions may have passed the step that failed, so this can set the time back. */
  @Override
  public void recordFailure(Failure failure) {
    time = failure.at().map(at -> at.tag().time()).or(this::firstUnreportedStep).orElse(time);
  }

  /** The time of the first step that was due on a dead worker or a lost server. */
  private Optional<Double> firstUnreportedStep() {
    List<Integer> responsive = partitions.responsive();
    return latestReports.entrySet().stream()
        .filter(report -> !responsive.contains(report.getKey()))
        .flatMap(report -> report.getValue().progress().stream())
        .map(note -> note.due().time())
        .filter(due -> due <= Math.min(stoppedAt, options.until()))
        .min(Double::compare);
  }

  @Override
  public void close() {
    inputBacklog.close();
    pollers.forEach(RealTimeReportPoller::close);
  }

  @Override
  public long iterations() {
    return 0;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public Optional<RealTimeStatistics> realTime() {
    return Optional.of(
        new RealTimeStatistics(
            List.copyOf(health), synchronizers.stream().map(ClockSynchronizer::estimate).toList()));
  }

  private void start() {
    for (int round = 0; round < INITIAL_PROBES; round++) {
      synchronizers.forEach(ClockSynchronizer::probe);
      partitions.throwIfStopped();
    }
    warnOfClockErrors();
    startInstant = clock.getAsLong() + leadNanos();
    setMapping(new TimeMapping(startInstant, options.timeScale(), Double.POSITIVE_INFINITY));
    for (int partition : partitions.all()) {
      var poller = new RealTimeReportPoller(context, partition, synchronizers.get(partition));
      pollers.add(poller);
      context.threads().execute(poller);
    }
  }

  /** How far ahead an instant must lie for a broadcast to reach every partition before it. */
  private long leadNanos() {
    long uncertainty =
        synchronizers.stream().mapToLong(each -> each.estimate().uncertainty()).max().orElse(0);
    return MIN_LEAD_NANOS + 8 * uncertainty;
  }

  private void setMapping(TimeMapping next) {
    mapping = next;
    Request request = new Request.SetTimeMapping(startInstant, next.origin(), next.holdAt());
    partitions.broadcast(request, Reply.Done.class);
  }

  private void applyPauseRequest() {
    if (controls.isPaused() != mapping.isPaused()) {
      long effectiveAt = clock.getAsLong() + leadNanos();
      setMapping(
          mapping.isPaused() ? mapping.resumedAt(effectiveAt) : mapping.pausedAt(effectiveAt));
    }
  }

  private void processReports() {
    applyQueuedReports();
    for (PushFrame.Report report : latestReports.values()) {
      if (report.failure().isPresent()) {
        throw new RunStoppedException(report.failure().get());
      }
    }
    if (latestReports.size() == partitions.size()) {
      inputBacklog.markTaken(
          latestReports.values().stream().mapToLong(PushFrame.Report::injections).min().orElse(0),
          ProgressNote.earliestPendingTag(progressNotes()).time());
    }
    Tag overdue = Tag.at(mapping.timeAt(clock.getAsLong() - MAX_REORDER_NANOS));
    merger.releaseBefore(
        latestReports.size() < partitions.size()
            ? overdue
            : Tag.max(overdue, ProgressNote.earliestPendingTag(progressNotes())));
  }

  private void applyQueuedReports() {
    for (int partition = 0; partition < pollers.size(); partition++) {
      for (PushFrame.Report report : pollers.get(partition).drain()) {
        applyReport(partition, report);
      }
    }
  }

  private void applyReport(int partition, PushFrame.Report report) {
    latestReports.merge(partition, report, (old, next) -> old.failure().isPresent() ? old : next);
    time = Math.max(time, report.time());
    context.pendingCalls().setReportedFunction(partition, report.runningFunction());
    report.health().ifPresent(reported -> health.set(partition, reported));
    injections.accept(report.events());
    // Outputs for drivers bypass the merger, so that ordering does not delay them.
    List<Event> tapped = new ArrayList<>();
    List<Event> ordered = new ArrayList<>();
    for (Event event : report.events()) {
      (event instanceof Event.TappedOutput ? tapped : ordered).add(event);
    }
    merger.add(ordered);
    if (!tapped.isEmpty()) {
      context.listener().events(tapped);
    }
  }

  private List<ProgressNote> progressNotes() {
    return latestReports.values().stream().flatMap(report -> report.progress().stream()).toList();
  }

  /**
   * Whether the run has ended. The reports must cover every zone and every injection, with no
   * message in flight. Then either all zones are passive and no input can come, or the time limit
   * has passed with nothing due before it.
   */
  private boolean isOver() {
    List<ProgressNote> progressNotes = progressNotes();
    if (progressNotes.size() < ZONES_PER_PARTITION * partitions.size()
        || latestReports.values().stream()
            .anyMatch(report -> report.injections() < injections.sent())
        || !ProgressNote.isBalanced(progressNotes)) {
      return false;
    }
    Tag next = ProgressNote.earliestPendingTag(progressNotes);
    boolean expectsInput =
        options.keepAlive()
            || mapping.isPaused()
            || latestReports.values().stream().anyMatch(PushFrame.Report::inputsOpen);
    if (next.isNever() && !expectsInput) {
      return true;
    }
    return next.time() > options.until() && mapping.timeAt(clock.getAsLong()) >= options.until();
  }

  private void warnOfClockErrors() {
    double window = options.window() * 1e9;
    for (int partition : partitions.all()) {
      Estimate estimate = synchronizers.get(partition).estimate();
      String server = partitions.serverName(partition);
      if (estimate.uncertainty() > window) {
        merger.warn(
            "The clock of %s cannot be placed to within the window of %s, because calls to it take too long. Expect late messages, or widen --window."
                .formatted(server, formatMillis(window)));
      } else if (Math.abs(estimate.offset()) > window + estimate.uncertainty()) {
        merger.warn(
            "The clock of %s differs from the coordinator's by more than the window of %s. The run corrects for it; the report has the offset."
                .formatted(server, formatMillis(window)));
      }
    }
  }

  private static String formatMillis(double nanos) {
    return String.format(Locale.ROOT, "%.3g ms", nanos / 1e6);
  }
}
