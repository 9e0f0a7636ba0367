package devsoa.client.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import devsoa.client.results.RunEvent;
import devsoa.wsdl.EventLineCodec;
import devsoa.wsdl.EventLineCodec.TimeFormatter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a trace as JSON Lines, one object for each row. Unlike CSV, it keeps every text exact. */
final class JsonLinesTraceFormat implements TraceWriter.Format {

  /** Jackson's fast double writer gives the same digits on every JDK. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final TimeFormatter times = new TimeFormatter();
  private final JsonGenerator json;
  private final boolean realTime;

  JsonLinesTraceFormat(OutputStream out, boolean realTime) throws IOException {
    this.json = JSON.createGenerator(out).setPrettyPrinter(new SpacedSeparators());
    this.realTime = realTime;
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    json.writeStartObject();
    if (!realTime) {
      json.writeFieldName(EventLineCodec.ITERATION);
      json.writeNumber(row.iteration());
    }
    json.writeFieldName(EventLineCodec.TIME);
    json.writeNumber(times.format(row.time()));
    json.writeFieldName(EventLineCodec.COMPONENT);
    json.writeString(row.component());
    json.writeFieldName(EventLineCodec.PORT);
    json.writeString(row.port());
    json.writeFieldName(EventLineCodec.VALUE);
    json.writeString(row.value());
    if (realTime) {
      json.writeFieldName(EventLineCodec.WALL);
      json.writeNumber(row.wall());
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  /** Puts a space after each colon and comma, and nothing between rows. */
  private static final class SpacedSeparators extends MinimalPrettyPrinter {
    SpacedSeparators() {
      super(null);
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(':');
      json.writeRaw(' ');
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      json.writeRaw(' ');
    }
  }
}
