package devsoa.client.output;

import devsoa.client.results.RunEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A trace for spreadsheets. */
final class CsvRows implements TraceWriter.Rows {

  private final Sheet sheet;
  private final boolean realTime;

  CsvRows(OutputStream out, boolean realTime) throws IOException {
    this.sheet = new Sheet(out);
    this.realTime = realTime;
    sheet.row(
        realTime
            ? List.of("time", "component", "port", "value", "wall")
            : List.of("iteration", "time", "component", "port", "value"));
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    sheet.row(
        realTime
            ? List.of(row.time(), row.component(), row.port(), row.value(), row.wall())
            : List.of(row.iteration(), row.time(), row.component(), row.port(), row.value()));
  }

  @Override
  public void flush() throws IOException {
    sheet.flush();
  }

  @Override
  public void close() throws IOException {
    sheet.close();
  }
}
