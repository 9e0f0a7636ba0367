package devsoa.main.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.main.history.OutputMark;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunLimits;
import devsoa.main.restart.JournalEntry;
import devsoa.main.restart.OutputSizes;
import devsoa.main.restart.RunJournal;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Recording;
import devsoa.protocol.RunOptions;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's events, console and recording to the run's folder, and enforces their size limits.
 * Writing is synchronous, so a slow disk slows the run down, while a slow reader has no effect on
 * it. Thread-safe.
 */
final class RunOutputWriter {
  /** How many warnings, and how many incidents, a report lists. The event log has them all. */
  private static final int MOST_LISTED = 1000;

  private final RunFolder folder;
  private final AppendOnlyLog log;
  private final RunJournal journal;
  private final RunLimits limits;
  private final EventLineWriter lines;
  private final RepeatabilityNotes repeatability;
  private final ByteArrayOutputStream stdoutBuffer = new ByteArrayOutputStream();
  private final ByteArrayOutputStream recordingBuffer = new ByteArrayOutputStream();
  private final List<String> warnings = new ArrayList<>();
  private final List<RealTimeReport.Incident> incidents = new ArrayList<>();
  private final List<JournalEntry> journalBuffer = new ArrayList<>();

  /** The warnings that were logged before a restart, which the repeated stretch may give again. */
  private final Set<String> earlierWarnings = new HashSet<>();

  private long unlistedWarnings;
  private long consoleFileBytes;
  private long stdoutBytes;
  private long consoleBytes;
  private long traceBytes;
  private Optional<EventStamp> refusedEvent = Optional.empty();
  private boolean hadInput;
  private boolean closed;

  RunOutputWriter(SubmittedRun run, RunOptions options, RunLimits limits) {
    folder = run.folder();
    log = run.log();
    journal = run.journal();
    this.limits = limits;
    lines = new EventLineWriter(options.realTime());
    repeatability = new RepeatabilityNotes(options);
    OutputSizes stored = journal.sizes();
    consoleFileBytes = stored.consoleFile();
    stdoutBytes = stored.stdout();
    consoleBytes = stored.console();
    traceBytes = stored.trace();
    journal.earlierEntries().forEach(this::restore);
  }

  private void restore(JournalEntry entry) {
    if (entry instanceof JournalEntry.Warned warned) {
      earlierWarnings.add(warned.text());
      addReportWarning(warned.text());
    } else if (entry instanceof JournalEntry.Drew) {
      repeatability.recordDraw();
    } else if (entry instanceof JournalEntry.CalledUnrepeatable called) {
      repeatability.recordUnrepeatableCall(called.call());
    } else if (entry instanceof JournalEntry.Injected) {
      hadInput = true;
    }
  }

  /**
   * Stores events in the order given.
   *
   * @param end the end of the console and trace after these events; null if they have neither, or
   *     if the run cannot be continued
   * @throws RequestRefusedException at the first event past a size limit; earlier events are stored
   */
  synchronized void writeEvents(List<Event> events, @Nullable OutputMark end) throws IOException {
    try {
      bufferEvents(events);
    } catch (IOException | RuntimeException e) {
      // No mark describes a part of the events, and the run is about to fail.
      journal.discard();
      flush(null);
      throw e;
    }
    flush(end);
  }

  private void bufferEvents(List<Event> events) throws IOException {
    for (Event event : events) {
      if (event instanceof Event.Console printed) {
        writeConsole(printed);
      } else {
        requireWithinLimit(
            event, traceBytes, limits.traceBytes(), "trace and other events", "--max-trace");
        int before = lines.size() + recordingBuffer.size();
        writeNonConsole(event);
        traceBytes += lines.size() + recordingBuffer.size() - before;
      }
    }
  }

  private void writeConsole(Event.Console printed) throws IOException {
    byte[] text = printed.text().getBytes(UTF_8);
    consoleBytes += text.length;
    requireWithinLimit(printed, consoleBytes, limits.consoleBytes(), "console", "--max-console");
    lines.text(printed.error() ? "stderr" : "console", printed.text());
    if (!printed.error()) {
      if (stdoutBytes <= RunFolder.CONSOLE_BYTES) {
        stdoutBuffer.writeBytes(text);
      }
      stdoutBytes += text.length;
    }
  }

  private void requireWithinLimit(Event event, long used, long limit, String what, String flag) {
    if (used > limit) {
      refusedEvent = Optional.of(event.stamp());
      throw new RequestRefusedException(
          RequestRefusedException.Reason.MODEL,
          "The run's %s passed this server's limit of %d bytes. End the run sooner, or raise `devsoa serve %s`."
              .formatted(what, limit, flag));
    }
  }

  private void writeNonConsole(Event event) throws IOException {
    if (event instanceof Event.Trace row) {
      lines.trace(row);
    } else if (event instanceof Event.State state) {
      lines.state(state);
    } else if (event instanceof Event.StructureChange change) {
      lines.structureChange(change);
    } else if (event instanceof Event.Warning warning) {
      if (!earlierWarnings.contains(warning.text())) {
        addReportWarning(warning.text());
        lines.text("warning", warning.text());
        journalBuffer.add(new JournalEntry.Warned(warning.text()));
      }
    } else if (event instanceof Event.FirstDraw) {
      if (repeatability.recordDraw()) {
        journalBuffer.add(new JournalEntry.Drew());
      }
    } else if (event instanceof Event.UnrepeatableCall unrepeatable) {
      if (repeatability.recordUnrepeatableCall(unrepeatable.call())) {
        journalBuffer.add(new JournalEntry.CalledUnrepeatable(unrepeatable.call()));
      }
    } else if (event instanceof Event.Incident timing) {
      RealTimeReport.Incident incident = RealTimeReport.Incident.of(timing);
      if (incidents.size() < MOST_LISTED) {
        incidents.add(incident);
      }
      lines.incident(incident);
    } else if (event instanceof Event.Recorded recorded) {
      recordingBuffer.writeBytes(RecordingWriter.entry(recorded.entry()));
      if (recorded.entry() instanceof Recording.Input input) {
        hadInput = true;
        lines.input(input.tag().time(), input.receiver(), input.port(), input.value().text());
      }
    }
  }

  /** Appends a line other than an entry, such as the header, to the recording. */
  synchronized void writeRecordingLine(byte[] line) throws IOException {
    recordingBuffer.writeBytes(line);
    flush(null);
  }

  /** Logs an input of a run in logical time. In real time, inputs arrive as recording entries. */
  synchronized void writeInput(double time, String component, String port, String value)
      throws IOException {
    hadInput = true;
    lines.input(time, component, port, value);
    flush(null);
  }

  /** Logs an event whose only field is its text. The report does not list it. */
  synchronized void writeTextEvent(String kind, String text) throws IOException {
    lines.text(kind, text);
    flush(null);
  }

  /** Adds a warning to the report, without logging an event. */
  synchronized void addReportWarning(String warning) {
    if (warnings.size() < MOST_LISTED) {
      warnings.add(warning);
    } else {
      unlistedWarnings++;
    }
  }

  private void flush(@Nullable OutputMark end) throws IOException {
    byte[] events = lines.drain();
    byte[] printed = stdoutBuffer.toByteArray();
    byte[] recorded = recordingBuffer.toByteArray();
    List<JournalEntry> entries = List.copyOf(journalBuffer);
    journalBuffer.clear();
    stdoutBuffer.reset();
    recordingBuffer.reset();
    if (closed) {
      return;
    }
    append(folder.consoleHead(), printed);
    consoleFileBytes += printed.length;
    append(folder.recording(), recorded);
    log.append(
        events,
        logBytes ->
            journal.recordOutput(
                new OutputSizes(logBytes, consoleFileBytes, stdoutBytes, consoleBytes, traceBytes),
                end,
                entries));
  }

  private static void append(Path file, byte[] bytes) throws IOException {
    if (bytes.length > 0) {
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(bytes);
      }
    }
  }

  RepeatabilityNotes repeatability() {
    return repeatability;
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

  /** The position of the event that passed a size limit, and so failed the run. */
  synchronized Optional<EventStamp> refusedEvent() {
    return refusedEvent;
  }

  synchronized boolean hadConsoleOutput() {
    return stdoutBytes > 0;
  }

  synchronized boolean hadInput() {
    return hadInput;
  }

  /** Whether {@link #writeEvents} stored any event other than console output. */
  synchronized boolean hadOtherEvents() {
    return traceBytes > 0;
  }

  /** Makes later writes have no effect on the files. */
  synchronized void close() {
    closed = true;
  }
}
