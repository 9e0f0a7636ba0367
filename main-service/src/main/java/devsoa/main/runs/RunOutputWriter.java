package devsoa.main.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunLimits;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.protocol.Event;
import devsoa.protocol.Recording;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes what a run yields to its folder, within the limits. Writing is synchronous, so a slow disk
 * holds the run back, and a slow reader costs nothing. Thread-safe.
 */
final class RunOutputWriter {
  /** How many warnings, and how many incidents, a report lists. The event log has them all. */
  private static final int MOST_LISTED = 1000;

  private final RunFolder folder;
  private final AppendOnlyLog log;
  private final RunLimits limits;
  private final EventLineWriter lines;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
  private final List<String> warnings = new ArrayList<>();
  private final List<RealTimeReport.Incident> incidents = new ArrayList<>();
  private long unlistedWarnings;
  private long outBytes;
  private long consoleBytes;
  private long traceBytes;
  private boolean hadInput;
  private boolean closed;

  RunOutputWriter(RunFolder folder, AppendOnlyLog log, boolean realTime, RunLimits limits) {
    this.folder = folder;
    this.log = log;
    this.limits = limits;
    lines = new EventLineWriter(realTime);
  }

  /**
   * Keeps events in order.
   *
   * @throws RequestRefusedException at the event that is past a limit; those before it are kept
   */
  synchronized void writeEvents(List<Event> events) throws IOException {
    try {
      for (Event event : events) {
        if (event instanceof Event.Console printed) {
          console(printed);
        } else {
          requireRoom(traceBytes, limits.traceBytes(), "trace and other events", "--max-trace");
          int before = lines.size() + entries.size();
          other(event);
          traceBytes += lines.size() + entries.size() - before;
        }
      }
    } finally {
      flush();
    }
  }

  private void console(Event.Console printed) {
    byte[] text = printed.text().getBytes(UTF_8);
    consoleBytes += text.length;
    requireRoom(consoleBytes, limits.consoleBytes(), "console", "--max-console");
    lines.text(printed.error() ? "stderr" : "console", printed.text());
    if (!printed.error()) {
      if (outBytes <= RunFolder.CONSOLE_BYTES) {
        head.writeBytes(text);
      }
      outBytes += text.length;
    }
  }

  private static void requireRoom(long used, long limit, String what, String flag) {
    if (used > limit) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.MODEL,
          "The run's %s passed this server's limit of %d bytes. End the run sooner, or raise `devsoa serve %s`."
              .formatted(what, limit, flag));
    }
  }

  private void other(Event event) {
    if (event instanceof Event.Trace row) {
      lines.trace(row);
    } else if (event instanceof Event.State state) {
      lines.state(state);
    } else if (event instanceof Event.StructureChange change) {
      lines.change(change);
    } else if (event instanceof Event.Warning warning) {
      addReportWarning(warning.text());
      lines.text("warning", warning.text());
    } else if (event instanceof Event.Incident breach) {
      RealTimeReport.Incident incident = RealTimeReport.Incident.of(breach);
      if (incidents.size() < MOST_LISTED) {
        incidents.add(incident);
      }
      lines.incident(incident);
    } else if (event instanceof Event.Recorded recorded) {
      entries.writeBytes(RecordingWriter.entry(recorded.entry()));
      if (recorded.entry() instanceof Recording.Input input) {
        hadInput = true;
        lines.input(input.tag().time(), input.receiver(), input.port(), input.value().text());
      }
    }
  }

  /** Adds a line that is not an entry to the recording. */
  synchronized void writeRecordingLine(byte[] line) throws IOException {
    entries.writeBytes(line);
    flush();
  }

  /** An input in logical time, where there is no recording to tell of it. */
  synchronized void writeInput(double time, String component, String port, String value)
      throws IOException {
    hadInput = true;
    lines.input(time, component, port, value);
    flush();
  }

  /** An event with only a text, which the report does not list. */
  synchronized void writeTextEvent(String kind, String text) throws IOException {
    lines.text(kind, text);
    flush();
  }

  /** A warning for the report alone. */
  synchronized void addReportWarning(String warning) {
    if (warnings.size() < MOST_LISTED) {
      warnings.add(warning);
    } else {
      unlistedWarnings++;
    }
  }

  private void flush() throws IOException {
    byte[] events = lines.take();
    byte[] printed = head.toByteArray();
    byte[] recorded = entries.toByteArray();
    head.reset();
    entries.reset();
    if (closed) {
      return;
    }
    append(folder.consoleHead(), printed);
    append(folder.recording(), recorded);
    if (events.length > 0) {
      log.append(events);
    }
  }

  private static void append(Path file, byte[] bytes) throws IOException {
    if (bytes.length > 0) {
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(bytes);
      }
    }
  }

  synchronized List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (unlistedWarnings > 0) {
      all.add(unlistedWarnings + " more warnings are in the run's events.");
    }
    return all;
  }

  synchronized List<RealTimeReport.Incident> incidents() {
    return List.copyOf(incidents);
  }

  synchronized boolean hadConsoleOutput() {
    return outBytes > 0;
  }

  synchronized boolean hadInput() {
    return hadInput;
  }

  /** Whether anything but the console was kept. */
  synchronized boolean hadOtherEvents() {
    return traceBytes > 0;
  }

  /** After this, what a caller still says about the run is of no consequence, and is dropped. */
  synchronized void close() {
    closed = true;
  }
}
