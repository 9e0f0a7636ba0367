package devsoa.client.output;

import devsoa.client.results.RunEvent;
import devsoa.common.DevsoaException;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes a trace file. Its methods throw {@link DevsoaException} if the file cannot be written. */
public final class TraceWriter implements AutoCloseable {

  /** A file format for trace rows. */
  interface Format extends Closeable, Flushable {
    void write(RunEvent.Trace row) throws IOException;
  }

  private static final String ACTION = "write the trace to";

  private final Path file;
  private final Format format;

  private TraceWriter(Path file, Format format) {
    this.file = file;
    this.format = format;
  }

  /**
   * Creates a trace file. The extension selects the format, JSON Lines or CSV.
   *
   * @param realTime whether rows have {@code wall} in place of {@code iteration}
   */
  public static TraceWriter open(Path file, boolean realTime) {
    return open(file, realTime, true);
  }

  /**
   * Creates the trace file of a resumed run. It has no header, so it can be joined to the first.
   */
  public static TraceWriter openContinuation(Path file) {
    return open(file, false, false);
  }

  private static TraceWriter open(Path file, boolean realTime, boolean header) {
    boolean csv = isCsv(file);
    try {
      OutputStream out = OutputFileWriter.create(file);
      return new TraceWriter(
          file,
          csv
              ? new CsvTraceFormat(out, realTime, header)
              : new JsonLinesTraceFormat(out, realTime));
    } catch (IOException e) {
      throw DevsoaException.file(ACTION, file, e);
    }
  }

  /** Throws if {@link #open} would refuse the file. Does not create or change the file. */
  public static void check(Path file) {
    isCsv(file);
    OutputFileWriter.check(file, ACTION);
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

  /** Writes the trace rows among these events, and flushes the file. */
  public void write(List<? extends RunEvent> events) {
    try {
      for (RunEvent event : events) {
        if (event instanceof RunEvent.Trace row) {
          format.write(row);
        }
      }
      format.flush();
    } catch (IOException e) {
      throw DevsoaException.file(ACTION, file, e);
    }
  }

  @Override
  public void close() {
    try {
      format.close();
    } catch (IOException e) {
      throw DevsoaException.file(ACTION, file, e);
    }
  }
}
