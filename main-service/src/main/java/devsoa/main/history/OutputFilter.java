package devsoa.main.history;

import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the digest of a run's output. While a stretch of the run is repeated, it drops the output
 * that was shown already, and compares its digest with the earlier one. Events must come in their
 * final order.
 */
public final class OutputFilter {
  private static final long UNTRACED = Long.MAX_VALUE;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** The output that was shown before; null once the repetition has passed it. */
  private @Nullable OutputMark repeated;

  private boolean differs;
  private EventStamp stamp;
  private long stdoutChars;
  private long stderrChars;
  private long rows;
  private long consoleHash;
  private long traceHash;
  private final long tracedFrom;
  private final boolean comparesTrace;

  /**
   * Creates the filter for one attempt at a run.
   *
   * @param start the mark at which the attempt's events begin
   * @param shown how far the run had come before this attempt
   */
  public OutputFilter(OutputMark start, RunHistory shown, boolean traced) {
    OutputMark mark = shown.shown();
    repeated = mark.isNone() ? null : mark;
    long earlierFrom = mark.digest().tracedFrom();
    comparesTrace = traced && earlierFrom != UNTRACED;
    tracedFrom = comparesTrace ? earlierFrom : traced ? shown.position().iteration() + 1 : UNTRACED;
    stamp = start.stamp();
    consoleHash = start.digest().console();
    traceHash =
        comparesTrace && start.digest().tracedFrom() == tracedFrom ? start.digest().trace() : 0;
  }

  /** Returns the events to show. Once the output {@link #differs}, there are none. */
  public List<Event> apply(List<Event> events) {
    List<Event> toShow = new ArrayList<>(events.size());
    for (Event event : events) {
      Event fresh = filter(event);
      if (fresh != null && !differs) {
        toShow.add(fresh);
      }
    }
    return toShow;
  }

  /** Must be called when every event up to the end of the earlier output's step has come. */
  public void endRepetition() {
    OutputMark mark = repeated;
    if (mark != null) {
      repeated = null;
      differs |=
          consoleHash != mark.digest().console()
              || (comparesTrace && traceHash != mark.digest().trace());
      if (stamp.compareTo(mark.stamp()) < 0) {
        moveTo(mark.stamp());
      }
    }
  }

  /** Whether the repeated stretch has given other output than was shown. */
  public boolean differs() {
    return differs;
  }

  /** The end of all output that has been shown, by this attempt or an earlier one. */
  public OutputMark mark() {
    if (repeated != null) {
      return repeated;
    }
    return new OutputMark(
        stamp.tag().time(),
        stamp.tag().microstep(),
        stamp.stage(),
        stamp.rank(),
        stdoutChars,
        stderrChars,
        rows,
        new OutputMark.Digest(consoleHash, traceHash, tracedFrom));
  }

  /** Records that no event before this stamp is still to come. */
  public void moveTo(EventStamp later) {
    if (later.compareTo(stamp) > 0) {
      stamp = later;
      stdoutChars = 0;
      stderrChars = 0;
      rows = 0;
    }
  }

  /** The part of the event that is new; null if there is none. */
  private @Nullable Event filter(Event event) {
    if (event instanceof Event.Console printed) {
      return filterConsole(printed);
    }
    if (!(event instanceof Event.Trace || event instanceof Event.StructureChange)) {
      return event;
    }
    moveTo(event.stamp());
    boolean isNew = repeated == null || shownAhead(repeated, repeated.rows() - rows) == 0;
    if (isNew) {
      endRepetition();
    }
    rows++;
    if (event instanceof Event.Trace row && row.stamp().iteration() >= tracedFrom) {
      traceHash = traceHash * MULTIPLIER + hash(row);
    }
    return isNew ? event : null;
  }

  private Event.@Nullable Console filterConsole(Event.Console printed) {
    moveTo(printed.stamp());
    String text = printed.text();
    int old = 0;
    OutputMark mark = repeated;
    if (mark != null) {
      long left =
          printed.error() ? mark.stderrChars() - stderrChars : mark.stdoutChars() - stdoutChars;
      old = (int) Math.min(text.length(), shownAhead(mark, left));
      count(printed, 0, old);
      if (old == text.length()) {
        return null;
      }
      // Standard error may be longer than it was, so its end does not end the repetition.
      if (!printed.error() || stamp.compareTo(mark.stamp()) > 0) {
        endRepetition();
      }
    }
    count(printed, old, text.length());
    return old == 0
        ? printed
        : new Event.Console(printed.stamp(), text.substring(old), printed.error());
  }

  /** How many units from here on were shown, given that {@code atMark} are left at its stamp. */
  private long shownAhead(OutputMark mark, long atMark) {
    int order = stamp.compareTo(mark.stamp());
    return order < 0 ? Long.MAX_VALUE : order == 0 ? Math.max(atMark, 0) : 0;
  }

  private void count(Event.Console printed, int from, int to) {
    if (printed.error()) {
      stderrChars += to - from;
      return;
    }
    stdoutChars += to - from;
    for (int i = from; i < to; i++) {
      consoleHash = consoleHash * MULTIPLIER + printed.text().charAt(i) + 1;
    }
  }

  private static long hash(Event.Trace row) {
    long hash = Double.doubleToLongBits(row.stamp().tag().time()) + row.stamp().iteration();
    hash = hash * MULTIPLIER + row.component().hashCode();
    hash = hash * MULTIPLIER + row.port().hashCode();
    return hash * MULTIPLIER + row.value().hashCode();
  }
}
