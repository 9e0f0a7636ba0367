package devsoa.client.output;

import devsoa.client.results.RunEvent;
import devsoa.wsdl.EventLineCodec.TimeFormatter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a trace as CSV: a header, then one line for each row. */
final class CsvTraceFormat implements TraceWriter.Format {

  private final TimeFormatter times = new TimeFormatter();
  private final CsvWriter csv;
  private final boolean realTime;

  CsvTraceFormat(OutputStream out, boolean realTime, boolean header) throws IOException {
    this.csv = new CsvWriter(out);
    this.realTime = realTime;
    if (header) {
      csv.writeRow(
          realTime
              ? List.of("time", "component", "port", "value", "wall")
              : List.of("iteration", "time", "component", "port", "value"));
    }
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    if (!realTime) {
      csv.writeNumber(row.iteration());
    }
    csv.writeUnquoted(times.format(row.time()));
    csv.writeText(row.component());
    csv.writeText(row.port());
    csv.writeText(row.value());
    if (realTime) {
      csv.writeNumber(row.wall());
    }
    csv.endRow();
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
