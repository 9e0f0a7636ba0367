package devsoa.client.output;

import devsoa.client.results.RunEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A trace for spreadsheets. */
final class CsvTraceFormat implements TraceWriter.Format {

  private final CsvWriter sheet;
  private final boolean realTime;
  private final Digits time = new Digits();

  CsvTraceFormat(OutputStream out, boolean realTime) throws IOException {
    this.sheet = new CsvWriter(out);
    this.realTime = realTime;
    sheet.row(
        realTime
            ? List.of("time", "component", "port", "value", "wall")
            : List.of("iteration", "time", "component", "port", "value"));
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    if (!realTime) {
      sheet.number(Long.toString(row.iteration()));
    }
    sheet.number(time.of(row.time()));
    sheet.text(row.component());
    sheet.text(row.port());
    sheet.text(row.value());
    if (realTime) {
      sheet.number(Digits.spell(row.wall()));
    }
    sheet.endRow();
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
