package devsoa.client.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import devsoa.client.results.RunEvent;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A trace in its exact form: one JSON object to a line. */
final class JsonRows implements TraceWriter.Rows {

  /** The fast writer gives the same digits on every JDK. */
  static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  // Whole runs of punctuation, which take a fraction of the time that writing fields does.
  private static final SerializedString ITERATION = new SerializedString("{\"iteration\": ");
  private static final SerializedString FIRST_TIME = new SerializedString("{\"time\": ");
  private static final SerializedString TIME = new SerializedString(", \"time\": ");
  private static final SerializedString COMPONENT = new SerializedString(", \"component\": ");
  private static final SerializedString PORT = new SerializedString(", \"port\": ");
  private static final SerializedString VALUE = new SerializedString(", \"value\": ");
  private static final SerializedString WALL = new SerializedString(", \"wall\": ");
  private static final SerializedString END = new SerializedString("}\n");

  private final JsonGenerator json;
  private final boolean realTime;
  private final Digits time = new Digits();

  JsonRows(OutputStream out, boolean realTime) throws IOException {
    this.json = JSON.createGenerator(new BufferedOutputStream(out, 1 << 16));
    this.realTime = realTime;
    json.setRootValueSeparator(null);
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    if (!realTime) {
      json.writeRaw(ITERATION);
      json.writeNumber(row.iteration());
    }
    json.writeRaw(realTime ? FIRST_TIME : TIME);
    json.writeRaw(time.of(row.time()));
    json.writeRaw(COMPONENT);
    json.writeString(row.component());
    json.writeRaw(PORT);
    json.writeString(row.port());
    json.writeRaw(VALUE);
    json.writeString(row.value());
    if (realTime) {
      json.writeRaw(WALL);
      json.writeNumber(row.wall());
    }
    json.writeRaw(END);
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
