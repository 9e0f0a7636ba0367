package devsoa.main.runs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import devsoa.worker.protocol.Event;
import devsoa.worker.protocol.Stamp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;

/**
 * Writes events as the JSON lines that {@link RunEvent} reads. Any Java string survives this, lone
 * surrogates and control characters included.
 */
final class EventLines {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  // Trace rows come by the million, and whole runs of punctuation are quicker to write than fields.
  private static final SerializedString TRACE = new SerializedString("{\"kind\":\"trace\"");
  private static final SerializedString ITERATION = field("iteration");
  private static final SerializedString TIME = field("time");
  private static final SerializedString COMPONENT = field("component");
  private static final SerializedString PORT = field("port");
  private static final SerializedString VALUE = field("value");
  private static final SerializedString WALL = field("wall");
  private static final SerializedString END = new SerializedString("}\n");

  private final ByteArrayBuilder bytes = new ByteArrayBuilder();
  private final JsonGenerator json;
  private final boolean realTime;
  private double time;
  private String timeDigits = "0.0";

  EventLines(boolean realTime) {
    this.realTime = realTime;
    try {
      json = JSON.createGenerator(bytes).setRootValueSeparator(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SerializedString field(String name) {
    return new SerializedString(",\"" + name + "\":");
  }

  /** An event that has only a text. */
  void text(String kind, String text) throws IOException {
    begin(kind);
    json.writeStringField("text", text);
    end();
  }

  void trace(Event.Trace row) throws IOException {
    Stamp stamp = row.stamp();
    json.writeRaw(TRACE);
    if (!realTime) {
      json.writeRaw(ITERATION);
      json.writeNumber(stamp.iteration());
    }
    if (stamp.tag().time() != time) {
      time = stamp.tag().time();
      timeDigits = NumberOutput.toString(time, true);
    }
    json.writeRaw(TIME);
    json.writeRaw(timeDigits);
    json.writeRaw(COMPONENT);
    json.writeString(row.component());
    json.writeRaw(PORT);
    json.writeString(row.port());
    json.writeRaw(VALUE);
    json.writeString(row.value());
    if (realTime) {
      json.writeRaw(WALL);
      json.writeNumber(stamp.wall());
    }
    json.writeRaw(END);
  }

  void input(double time, String component, String port, String value) throws IOException {
    begin("input");
    json.writeNumberField("time", time);
    json.writeStringField("component", component);
    json.writeStringField("port", port);
    json.writeStringField("value", value);
    end();
  }

  void state(Event.State state) throws IOException {
    begin("state");
    place(state.stamp(), state.component());
    json.writeStringField("phase", state.phase());
    if (Double.isFinite(state.sigma())) {
      json.writeNumberField("sigma", state.sigma());
    }
    end();
  }

  void change(Event.Changed change) throws IOException {
    String action = change.action().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    String port = change.port().isEmpty() ? "" : "." + change.port();
    String target = change.to().isEmpty() ? "" : " -> " + change.to() + "." + change.toPort();
    begin("structure");
    place(change.stamp(), change.component());
    json.writeStringField("text", action + " " + change.component() + port + target);
    end();
  }

  void incident(RealTimeReport.Incident incident) throws IOException {
    begin(incident.kind());
    json.writeNumberField("time", incident.time());
    json.writeStringField("component", incident.component());
    json.writeStringField("port", incident.port());
    json.writeNumberField("by", incident.by());
    if (incident.sender() != null) {
      json.writeStringField("sender", incident.sender());
    }
    end();
  }

  private void begin(String kind) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", kind);
  }

  private void place(Stamp stamp, String component) throws IOException {
    json.writeNumberField("time", stamp.tag().time());
    json.writeStringField("component", component);
  }

  private void end() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** How many bytes {@link #take} would give. */
  int size() {
    return bytes.size() + json.getOutputBuffered();
  }

  /** The lines since the last call. */
  byte[] take() throws IOException {
    json.flush();
    byte[] lines = bytes.toByteArray();
    bytes.reset();
    return lines;
  }
}
