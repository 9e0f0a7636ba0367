package devsoa.client.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import devsoa.client.results.RunEvent;
import java.io.IOException;
import java.io.OutputStream;

/** A trace in its exact form: one JSON object to a line. */
final class JsonRows implements TraceWriter.Rows {

  /** The fast writer gives the same digits on every JDK. */
  static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator json;
  private final boolean realTime;

  JsonRows(OutputStream out, boolean realTime) throws IOException {
    this.json = JSON.createGenerator(out).setPrettyPrinter(new Spaced());
    this.realTime = realTime;
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    json.writeStartObject();
    if (!realTime) {
      json.writeNumberField("iteration", row.iteration());
    }
    json.writeNumberField("time", row.time());
    json.writeStringField("component", row.component());
    json.writeStringField("port", row.port());
    json.writeStringField("value", row.value());
    if (realTime) {
      json.writeNumberField("wall", row.wall());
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

  /** A space after each colon and comma, and nothing between rows. */
  private static final class Spaced extends MinimalPrettyPrinter {
    Spaced() {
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
