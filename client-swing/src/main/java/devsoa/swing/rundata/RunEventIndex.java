package devsoa.swing.rundata;

import devsoa.client.results.RunEvent;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The events of one run, indexed by kind for the views. Every collection is bounded. */
public final class RunEventIndex {
  static final long TRACE_BYTES = 96L << 20;
  static final int MAX_COMPONENTS = 200_000;
  static final int MAX_SOURCES = 50_000;
  static final int MAX_WARNINGS = 200;
  private static final int MAX_PROGRESS_LINES = 50;
  private static final long PHASE_BYTES = 32L << 20;
  private static final int MAX_JUST_SENT = 500;
  private static final int POINTS_FOR_SUGGESTION = 4;
  private static final int MAX_CELL_PLOTS = 16;
  private static final int MAX_LABEL_LENGTH = 80;
  private static final int MAX_MESSAGE_LENGTH = 4000;

  private final TraceBuffer trace = new TraceBuffer(TRACE_BYTES);
  private final TraceBuffer phases = new TraceBuffer(PHASE_BYTES);
  private final ConsoleBuffer console = new ConsoleBuffer();
  private final Map<String, RunEvent.State> states = new BoundedMap<>(MAX_COMPONENTS);
  private final Map<String, Double> latestNumbers = new BoundedMap<>(MAX_COMPONENTS);
  private final Map<PlotSource, Integer> plottable = new LinkedHashMap<>();
  private final Map<PlotSource, String> justSent = new HashMap<>();
  private final Map<String, CellPlotData> cellPlots = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Deque<String> progressLines = new ArrayDeque<>();
  private boolean realTime;
  private double sentAt = -1;
  private double time;
  private long eventCount;
  private long structureChanges;

  public void add(List<? extends RunEvent> batch) {
    for (RunEvent event : batch) {
      if (event instanceof RunEvent.Trace row) {
        add(row);
      } else if (event instanceof RunEvent.State state) {
        add(state);
      } else if (event instanceof RunEvent.Console printed) {
        console.print(printed.text(), false);
      } else if (event instanceof RunEvent.Stderr printed) {
        console.print(printed.text(), true);
      } else if (event instanceof RunEvent.Input input) {
        recordSent(input.time(), new PlotSource(input.component(), input.port()), input.value());
      } else if (event instanceof RunEvent.StructureChange) {
        structureChanges++;
      } else if (event instanceof RunEvent.Warning warning) {
        warn(warning.text());
      } else if (event instanceof RunEvent.Progress progress) {
        add(progress);
      }
    }
    eventCount += batch.size();
  }

  private void add(RunEvent.Trace row) {
    PlotSource source = new PlotSource(row.component(), row.port());
    realTime = !Double.isNaN(row.wall());
    trace.add(row.time(), realTime ? row.wall() : (double) row.iteration(), source, row.value());
    advanceTime(row.time());
    recordSent(row.time(), source, row.value());
    double number = DisplayFormat.parseNumber(row.value());
    if (!Double.isNaN(number)) {
      latestNumbers.put(row.component(), number);
      addPlottable(source);
    } else if (DisplayFormat.isNonFinite(row.value())) {
      latestNumbers.remove(row.component());
    } else if (CellPlotData.isDrawingPort(row.port())) {
      if (cellPlots.size() < MAX_CELL_PLOTS || cellPlots.containsKey(row.component())) {
        cellPlots.computeIfAbsent(row.component(), name -> new CellPlotData()).draw(row.value());
      } else {
        warn("The grid shows only the first " + MAX_CELL_PLOTS + " plot components.");
      }
    }
  }

  private void add(RunEvent.State state) {
    advanceTime(state.time());
    String phase = DisplayFormat.truncate(state.phase(), MAX_LABEL_LENGTH);
    var latest = new RunEvent.State(state.time(), state.component(), phase, state.sigma());
    RunEvent.State before = states.put(state.component(), latest);
    if (before == null || !before.phase().equals(phase)) {
      PlotSource source = PlotSource.phaseOf(state.component());
      phases.add(state.time(), 0, source, phase);
      addPlottable(source);
    }
  }

  private void add(RunEvent.Progress progress) {
    if (progressLines.size() == MAX_PROGRESS_LINES) {
      progressLines.removeFirst();
    }
    progressLines.add(DisplayFormat.truncate(progress.text(), MAX_MESSAGE_LENGTH));
  }

  private void recordSent(double eventTime, PlotSource source, String value) {
    clearSentBefore(eventTime);
    sentAt = eventTime;
    if (justSent.size() < MAX_JUST_SENT) {
      justSent.put(source, DisplayFormat.truncate(value, MAX_LABEL_LENGTH));
    }
  }

  private void advanceTime(double eventTime) {
    time = Math.max(time, eventTime);
    clearSentBefore(eventTime);
  }

  private void clearSentBefore(double eventTime) {
    if (eventTime > sentAt && !justSent.isEmpty()) {
      justSent.clear();
    }
  }

  private void addPlottable(PlotSource source) {
    if (plottable.size() < MAX_SOURCES || plottable.containsKey(source)) {
      plottable.merge(source, 1, (seen, one) -> Math.min(POINTS_FOR_SUGGESTION, seen + one));
    } else {
      warn("Only the first 50,000 ports and phases are offered for plotting.");
    }
  }

  private void warn(String text) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(DisplayFormat.truncate(text, MAX_MESSAGE_LENGTH));
    } else {
      warnings.add("There are more warnings. Export the report to read them.");
    }
  }

  /** Frees the events, because a hidden view may refer to this index long after the run. */
  public void release() {
    trace.release();
    phases.release();
    console.release();
    states.clear();
    latestNumbers.clear();
    plottable.clear();
    cellPlots.clear();
  }

  public TraceBuffer trace() {
    return trace;
  }

  /** Whether the trace rows carry wall times instead of iteration numbers. */
  public boolean isRealTime() {
    return realTime;
  }

  public ConsoleBuffer console() {
    return console;
  }

  /** The latest phase and sigma of each watched component. */
  public Map<String, RunEvent.State> states() {
    return Collections.unmodifiableMap(states);
  }

  /** The latest number that each component emitted. */
  public Map<String, Double> latestNumbers() {
    return Collections.unmodifiableMap(latestNumbers);
  }

  /** What was emitted or injected at the latest model time. */
  public Map<PlotSource, String> justSent() {
    return Collections.unmodifiableMap(justSent);
  }

  /** The ports that have carried a number, and the phases, in order of first appearance. */
  public Set<PlotSource> plottable() {
    return Collections.unmodifiableSet(plottable.keySet());
  }

  /** The sources to plot by default: those with enough points first, and ports before phases. */
  public List<PlotSource> suggestedSources(int limit) {
    Comparator<Map.Entry<PlotSource, Integer>> mostPoints =
        Map.Entry.comparingByValue(Comparator.reverseOrder());
    return plottable.entrySet().stream()
        .sorted(mostPoints.thenComparing(entry -> entry.getKey().isPhase()))
        .limit(limit)
        .map(Map.Entry::getKey)
        .toList();
  }

  public PlotSeries series(PlotSource source) {
    return new PlotSeries(source.isPhase() ? phases : trace, source);
  }

  /** Whether the rows from the start of the run have been dropped. */
  public boolean hasDroppedRows() {
    return trace.first() > 0 || phases.first() > 0;
  }

  /** The drawing of each plot component, by the component's path. */
  public Map<String, CellPlotData> cellPlots() {
    return Collections.unmodifiableMap(cellPlots);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The latest lines about resuming, recovering and moving, oldest first. */
  public List<String> progressLines() {
    return List.copyOf(progressLines);
  }

  /** The last of the {@link #progressLines}; empty if there is none. */
  public String latestProgress() {
    return progressLines.isEmpty() ? "" : progressLines.getLast();
  }

  /** The latest model time of an event. */
  public double time() {
    return time;
  }

  /** The number of events added so far. A view compares it to find out whether it is up to date. */
  public long eventCount() {
    return eventCount;
  }

  public long structureChanges() {
    return structureChanges;
  }
}
