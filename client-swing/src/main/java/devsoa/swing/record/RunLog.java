package devsoa.swing.record;

import devsoa.client.results.RunEvent;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The events of one run, sorted for the views. Every part of it is bounded. */
public final class RunLog {
  static final long TRACE_BYTES = 96L << 20;
  static final int MOST_COMPONENTS = 200_000;
  static final int MOST_SOURCES = 50_000;
  static final int MOST_WARNINGS = 200;
  private static final long PHASE_BYTES = 32L << 20;
  private static final int MOST_JUST_SENT = 500;
  private static final int POINTS_OF_A_CURVE = 4;
  private static final int MOST_DRAWINGS = 16;
  private static final int LONGEST_LABEL = 80;

  private final History trace = new History(TRACE_BYTES);
  private final History phases = new History(PHASE_BYTES);
  private final ConsoleLines console = new ConsoleLines();
  private final Latest<String, RunEvent.State> states = new Latest<>(MOST_COMPONENTS);
  private final Latest<String, Double> numbers = new Latest<>(MOST_COMPONENTS);
  private final Map<Source, Integer> plottable = new LinkedHashMap<>();
  private final Map<Source, String> justSent = new HashMap<>();
  private final Map<String, Drawing> drawings = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean realTime;
  private double sentAt = -1;
  private double time;
  private long events;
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
        noteSent(input.time(), new Source(input.component(), input.port()), input.value());
      } else if (event instanceof RunEvent.StructureChange) {
        structureChanges++;
      } else if (event instanceof RunEvent.Warning warning) {
        warn(warning.text());
      }
    }
    events += batch.size();
  }

  private void add(RunEvent.Trace row) {
    Source source = new Source(row.component(), row.port());
    realTime = !Double.isNaN(row.wall());
    trace.add(row.time(), realTime ? row.wall() : (double) row.iteration(), source, row.value());
    noteSent(row.time(), source, row.value());
    double number = Figures.number(row.value());
    if (!Double.isNaN(number)) {
      numbers.put(row.component(), number);
      offer(source);
    } else if (Drawing.isDrawnOn(row.port())) {
      if (drawings.size() < MOST_DRAWINGS || drawings.containsKey(row.component())) {
        drawings.computeIfAbsent(row.component(), name -> new Drawing()).draw(row.value());
      } else {
        warn("The grid shows only the first " + MOST_DRAWINGS + " plot components.");
      }
    }
  }

  private void add(RunEvent.State state) {
    reach(state.time());
    String phase = Figures.cut(state.phase(), LONGEST_LABEL);
    RunEvent.State before = states.view().get(state.component());
    states.put(
        state.component(),
        new RunEvent.State(state.time(), state.component(), phase, state.sigma()));
    if (before == null || !before.phase().equals(phase)) {
      Source source = Source.phaseOf(state.component());
      phases.add(state.time(), 0, source, phase);
      offer(source);
    }
  }

  private void noteSent(double at, Source source, String value) {
    reach(at);
    sentAt = at;
    if (justSent.size() < MOST_JUST_SENT) {
      justSent.put(source, Figures.cut(value, LONGEST_LABEL));
    }
  }

  private void reach(double at) {
    time = Math.max(time, at);
    if (at > sentAt && !justSent.isEmpty()) {
      justSent.clear();
    }
  }

  private void offer(Source source) {
    if (plottable.size() < MOST_SOURCES || plottable.containsKey(source)) {
      plottable.merge(source, 1, (seen, one) -> Math.min(POINTS_OF_A_CURVE, seen + one));
    } else {
      warn("Only the first 50,000 ports and phases are offered for plotting.");
    }
  }

  private void warn(String text) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(Figures.cut(text, 4000));
    } else {
      warnings.add("There are more warnings. Export the report to read them.");
    }
  }

  /** Frees what it holds, for a hidden view may keep the log itself long after its run is left. */
  public void release() {
    trace.release();
    phases.release();
    console.release();
    states.clear();
    numbers.clear();
    plottable.clear();
    drawings.clear();
  }

  public History trace() {
    return trace;
  }

  /** Whether the trace's marks are wall times. */
  public boolean isRealTime() {
    return realTime;
  }

  public ConsoleLines console() {
    return console;
  }

  /** The latest phase and sigma of each watched component. */
  public Map<String, RunEvent.State> states() {
    return states.view();
  }

  /** The latest number that each component emitted. */
  public Map<String, Double> numbers() {
    return numbers.view();
  }

  /** What was emitted or injected at the latest model time. */
  public Map<Source, String> justSent() {
    return Collections.unmodifiableMap(justSent);
  }

  /** The ports that have carried a number and the phases, in order of appearance. */
  public Set<Source> plottable() {
    return Collections.unmodifiableSet(plottable.keySet());
  }

  /** The first few that make a curve, numbers before phases; failing those, what comes nearest. */
  public List<Source> worthPlotting(int most) {
    Comparator<Map.Entry<Source, Integer>> fullest =
        Map.Entry.comparingByValue(Comparator.reverseOrder());
    return plottable.entrySet().stream()
        .sorted(fullest.thenComparing(entry -> entry.getKey().isPhase()))
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  public Curve curve(Source source) {
    return new Curve(source.isPhase() ? phases : trace, source);
  }

  /** Whether the beginning of the run can no longer be plotted. */
  public boolean hasDroppedRows() {
    return trace.first() > 0 || phases.first() > 0;
  }

  /** By the path of the plot component. */
  public Map<String, Drawing> drawings() {
    return Collections.unmodifiableMap(drawings);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The latest model time of an event. */
  public double time() {
    return time;
  }

  /** How many events it has taken, which tells a view whether it is up to date. */
  public long events() {
    return events;
  }

  public long structureChanges() {
    return structureChanges;
  }
}
