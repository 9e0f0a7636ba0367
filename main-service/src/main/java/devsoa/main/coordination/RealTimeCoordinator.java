package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ClockOffsetEstimator.Estimate;
import devsoa.engine.realtime.ProgressNote;
import devsoa.engine.realtime.TimeMapping;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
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
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * Coordinates real time, which is mostly to watch it. It warms the links, compares the clocks and
 * announces a start instant. From then on the servers send to each other directly, and it reads
 * their reports to order their events and to see when all is done.
 */
final class RealTimeCoordinator implements Coordinator {
  private static final int FIRST_PROBES = 24;
  private static final long LEAD_NANOS = 40_000_000;
  private static final long TICK_MILLIS = 20;

  /** Events wait this long, at most, for a slow server's earlier ones. */
  private static final long ORDERING_NANOS = 1_000_000_000;

  private final PartitionGroup shares;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final RunListener listener;
  private final PendingCalls waits;
  private final Executor threads;
  private final RunOptions options;
  private final LongSupplier clock;
  private final List<ClockSynchronizer> clocks = new ArrayList<>();
  private final List<RealTimeReportPoller> feeds = new ArrayList<>();
  private final Map<Integer, PushFrame.Report> latest = new TreeMap<>();
  private final List<RealTimeHealth> health = new CopyOnWriteArrayList<>();
  private TimeMapping pace;
  private long start;
  private long injections;
  private volatile double time;

  RealTimeCoordinator(RunPlan plan, CoordinatorContext parts) {
    shares = parts.shares();
    controls = parts.controls();
    merger = parts.merger();
    listener = parts.listener();
    waits = parts.waits();
    threads = parts.threads();
    clock = parts.clock();
    options = plan.options();
    pace = new TimeMapping(0, options.timeScale(), 0);
    for (int server : shares.all()) {
      clocks.add(new ClockSynchronizer(shares, server, clock));
      health.add(RealTimeHealth.NONE);
    }
  }

  @Override
  public void prepare() {
    shares.callEach(shares.all(), server -> new Request.Initialize(), Reply.DoneWithEvents.class);
    merger.releaseAll();
    shares.callEach(shares.all(), server -> new Request.WarmUp(), Reply.Done.class);
  }

  @Override
  public void simulate() {
    while (controls.isPaused()) {
      shares.check();
      controls.serve(this);
      controls.await(TICK_MILLIS);
    }
    begin();
    while (true) {
      gather();
      shares.check();
      controls.serve(this);
      followPause();
      if (isOver()) {
        warnOfClocks();
        return;
      }
      controls.await(TICK_MILLIS);
    }
  }

  @Override
  public double inject(Injection injection) {
    Tag tag = Tag.at(Math.max(injection.time().orElse(0.0), pace.timeAt(clock.getAsLong())));
    Request request =
        new Request.Inject(tag, injection.component(), injection.port(), injection.value());
    injections++;
    shares.callEach(shares.all(), server -> request, Reply.Done.class);
    return tag.time();
  }

  @Override
  public void quieten() {
    clocks.forEach(ClockSynchronizer::stop);
  }

  @Override
  public void windDown(Map<Integer, Reply.Finished> finished) {
    feeds.forEach(RealTimeReportPoller::stop);
    List<Integer> reachable = shares.reachable();
    boolean stopped = false;
    while (!stopped) {
      stopped = feeds.isEmpty() || reachable.stream().allMatch(s -> feeds.get(s).hasStopped());
      for (int server = 0; server < feeds.size(); server++) {
        int from = server;
        feeds.get(server).drainTo(report -> take(from, report));
      }
      controls.await(stopped ? 0 : TICK_MILLIS);
    }
    finished.forEach((server, end) -> end.health().ifPresent(last -> health.set(server, last)));
  }

  @Override
  public void abandon() {
    feeds.forEach(RealTimeReportPoller::abandon);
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
            List.copyOf(health), clocks.stream().map(ClockSynchronizer::estimate).toList()));
  }

  private void begin() {
    for (int round = 0; round < FIRST_PROBES; round++) {
      clocks.forEach(ClockSynchronizer::probe);
      shares.check();
    }
    warnOfClocks();
    start = clock.getAsLong() + lead();
    announce(new TimeMapping(start, options.timeScale(), Double.POSITIVE_INFINITY));
    for (int server : shares.all()) {
      RealTimeReportPoller feed =
          new RealTimeReportPoller(shares, server, clocks.get(server), controls);
      feeds.add(feed);
      threads.execute(feed);
    }
  }

  /** Long enough for word to reach every server. */
  private long lead() {
    return LEAD_NANOS
        + 8 * clocks.stream().mapToLong(watch -> watch.estimate().uncertainty()).max().orElse(0);
  }

  private void announce(TimeMapping next) {
    pace = next;
    Request request = new Request.SetTimeMapping(start, next.origin(), next.holdAt());
    shares.callEach(shares.all(), server -> request, Reply.Done.class);
  }

  private void followPause() {
    if (controls.isPaused() != pace.isPaused()) {
      long soon = clock.getAsLong() + lead();
      announce(pace.isPaused() ? pace.resumedAt(soon) : pace.pausedAt(soon));
    }
  }

  private void gather() {
    for (int server : shares.all()) {
      feeds.get(server).drainTo(report -> take(server, report));
    }
    for (PushFrame.Report report : latest.values()) {
      if (report.failure().isPresent()) {
        throw new RunStoppedException(report.failure().get());
      }
    }
    Tag overdue = Tag.at(pace.timeAt(clock.getAsLong() - ORDERING_NANOS));
    merger.releaseBefore(
        latest.size() < shares.size()
            ? overdue
            : Tag.max(overdue, ProgressNote.earliestPendingTag(notes())));
  }

  private void take(int server, PushFrame.Report report) {
    latest.merge(server, report, (old, next) -> old.failure().isPresent() ? old : next);
    time = Math.max(time, report.time());
    waits.reported(server, report.runningFunction());
    report.health().ifPresent(figures -> health.set(server, figures));
    // What a driver is waiting for does not wait for its place in the order.
    List<Event> urgent = new ArrayList<>();
    List<Event> ordered = new ArrayList<>();
    for (Event event : report.events()) {
      (event instanceof Event.TappedOutput ? urgent : ordered).add(event);
    }
    merger.add(ordered);
    if (!urgent.isEmpty()) {
      listener.events(urgent);
    }
  }

  private List<ProgressNote> notes() {
    return latest.values().stream().flatMap(report -> report.progress().stream()).toList();
  }

  private boolean isOver() {
    List<ProgressNote> notes = notes();
    if (notes.size() < 2 * shares.size()
        || latest.values().stream().anyMatch(report -> report.injections() < injections)
        || !ProgressNote.isBalanced(notes)) {
      return false;
    }
    Tag next = ProgressNote.earliestPendingTag(notes);
    boolean held =
        options.keepAlive()
            || pace.isPaused()
            || latest.values().stream().anyMatch(PushFrame.Report::inputsOpen);
    if (next.isNever() && !held) {
      return true;
    }
    return next.time() > options.until() && pace.timeAt(clock.getAsLong()) >= options.until();
  }

  private void warnOfClocks() {
    double window = options.window() * 1e9;
    for (int server : shares.all()) {
      Estimate estimate = clocks.get(server).estimate();
      String whose = "The clock of " + shares.name(server);
      if (estimate.uncertainty() > window) {
        warn(
            whose
                + " cannot be placed to within the window of "
                + millis(window)
                + ", because calls to it take too long. Expect late messages, or widen --window.");
      } else if (Math.abs(estimate.offset()) > window + estimate.uncertainty()) {
        warn(
            whose
                + " differs from the coordinator's by more than the window of "
                + millis(window)
                + ". The run corrects for it; the report has the offset.");
      }
    }
  }

  private void warn(String text) {
    merger.add(List.of(new Event.Warning(EventStamp.SETUP, text)));
  }

  private static String millis(double nanos) {
    return String.format(Locale.ROOT, "%.3g ms", nanos / 1e6);
  }
}
