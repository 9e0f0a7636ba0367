package devsoa.swing.record;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of one source over time. When it has too many points it keeps the lowest and the
 * highest of each stretch, so a spike always shows.
 */
public final class Curve {
  static final int MOST_POINTS = 2000;
  static final int MOST_PHASES = 12;
  private static final int SLICE = 100_000;

  /** A value, or for a phase its position in {@link #phases}. */
  public record Point(double time, double value) {}

  private final History history;
  private final Source source;
  private final List<String> phases = new ArrayList<>();
  private List<Point> points = new ArrayList<>();
  private @Nullable Point low;
  private @Nullable Point high;
  private @Nullable Point last;
  private long stretch = 1;
  private long inStretch;
  private long read;

  Curve(History history, Source source) {
    this.history = history;
    this.source = source;
  }

  /** Reads another slice of the history, and tells whether that gave a new point. */
  public boolean advance() {
    boolean grew = false;
    read = Math.max(read, history.first());
    for (long stop = Math.min(history.end(), read + SLICE); read < stop; read++) {
      if (history.source(read).equals(source)) {
        String text = history.value(read);
        double value = source.isPhase() ? level(text) : Figures.number(text);
        if (!Double.isNaN(value)) {
          add(new Point(history.time(read), value));
          grew = true;
        }
      }
    }
    return grew;
  }

  private int level(String phase) {
    if (!phases.contains(phase) && phases.size() <= MOST_PHASES) {
      phases.add(phases.size() < MOST_PHASES ? phase : "(others)");
    }
    return phases.contains(phase) ? phases.indexOf(phase) : MOST_PHASES;
  }

  private void add(Point point) {
    last = point;
    low = low == null || point.value() < low.value() ? point : low;
    high = high == null || point.value() > high.value() ? point : high;
    if (++inStretch == stretch) {
      addExtremes(low, high, points);
      low = null;
      high = null;
      inStretch = 0;
      if (points.size() >= MOST_POINTS) {
        halve();
      }
    }
  }

  private void halve() {
    List<Point> fewer = new ArrayList<>();
    Comparator<Point> byValue = Comparator.comparingDouble(Point::value);
    for (int i = 0; i < points.size(); i += 4) {
      List<Point> four = points.subList(i, Math.min(i + 4, points.size()));
      addExtremes(Collections.min(four, byValue), Collections.max(four, byValue), fewer);
    }
    points = fewer;
    stretch = Math.max(4, stretch * 2);
  }

  private static void addExtremes(Point low, Point high, List<Point> points) {
    boolean rises = low.time() <= high.time();
    points.add(rises ? low : high);
    if (!low.equals(high)) {
      points.add(rises ? high : low);
    }
  }

  public Source source() {
    return source;
  }

  public boolean isDone() {
    return read == history.end();
  }

  /** Whether points have been left out. */
  public boolean isThinned() {
    return stretch > 1;
  }

  public List<String> phases() {
    return List.copyOf(phases);
  }

  /** In order of time, ending with the latest value. */
  public List<Point> points() {
    List<Point> all = new ArrayList<>(points);
    if (low != null && high != null) {
      addExtremes(low, high, all);
    }
    if (last != null && !last.equals(all.get(all.size() - 1))) {
      all.add(last);
    }
    return all;
  }
}
