package devsoa.client.output;

import devsoa.client.errors.DevsoaException;
import devsoa.client.results.RunEvent;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes a trace file. Its methods throw {@link DevsoaException} if the file cannot be written. */
public final class TraceWriter implements AutoCloseable {

  /** One of the forms of a trace. */
  interface Format extends Closeable, java.io.Flushable {
    void write(RunEvent.Trace row) throws IOException;
  }

  private static final String ATTEMPT = "write the trace to";

  private final Path file;
  private final Format rows;

  private TraceWriter(Path file, Format rows) {
    this.file = file;
    this.rows = rows;
  }

  /**
   * Begins a trace as JSON Lines or CSV, as the file's name says.
   *
   * @param realTime whether rows have {@code wall} in place of {@code iteration}
   */
  public static TraceWriter open(Path file, boolean realTime) {
    boolean csv = isCsv(file);
    try {
      OutputStream out = OutputFileWriter.create(file);
      return new TraceWriter(
          file, csv ? new CsvTraceFormat(out, realTime) : new JsonLinesTraceFormat(out, realTime));
    } catch (IOException e) {
      throw DevsoaException.file(ATTEMPT, file, e);
    }
  }

  /** Refuses, without touching it, a file that {@link #open} would refuse. */
  public static void check(Path file) {
    isCsv(file);
    OutputFileWriter.check(file, ATTEMPT);
  }

  private static boolean isCsv(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".jsonl")) {
      throw DevsoaException.usage(
          "The name of the trace file "
              + file
              + " must end in .jsonl or .csv, which picks its format.");
    }
    return name.endsWith(".csv");
  }

  /** Writes the trace rows among these events, and hands them to the operating system. */
  public void write(List<? extends RunEvent> events) {
    try {
      for (RunEvent event : events) {
        if (event instanceof RunEvent.Trace row) {
          rows.write(row);
        }
      }
      rows.flush();
    } catch (IOException e) {
      throw DevsoaException.file(ATTEMPT, file, e);
    }
  }

  @Override
  public void close() {
    try {
      rows.close();
    } catch (IOException e) {
      throw DevsoaException.file(ATTEMPT, file, e);
    }
  }
}
