package devsoa.main.runs;

import com.fasterxml.jackson.core.io.NumberOutput;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.wsdl.JsonBytes;
import java.util.Locale;

/** Writes events as the JSON lines that {@link StoredEvent} reads. */
final class EventLineWriter {
  private static final byte[] TRACE = JsonBytes.literal("{\"kind\":\"trace\"");
  private static final byte[] ITERATION = name("iteration");
  private static final byte[] TIME = name("time");
  private static final byte[] COMPONENT = name("component");
  private static final byte[] PORT = name("port");
  private static final byte[] VALUE = name("value");
  private static final byte[] WALL = name("wall");
  private static final byte[] TEXT = name("text");
  private static final byte[] END = JsonBytes.literal("}\n");

  private final JsonBytes json = new JsonBytes();
  private final boolean realTime;
  private double lastTime;
  private String lastTimeDigits = digits(0);

  EventLineWriter(boolean realTime) {
    this.realTime = realTime;
  }

  /** An event that has only a text. */
  void text(String kind, String text) {
    begin(kind).raw(TEXT).string(text).raw(END);
  }

  void trace(Event.Trace row) {
    EventStamp stamp = row.stamp();
    json.raw(TRACE);
    if (!realTime) {
      json.raw(ITERATION).count(stamp.iteration());
    }
    place(stamp.tag().time(), row.component());
    json.raw(PORT).string(row.port()).raw(VALUE).string(row.value());
    if (realTime) {
      json.raw(WALL).raw(digits(stamp.wall()));
    }
    json.raw(END);
  }

  void input(double time, String component, String port, String value) {
    begin("input");
    place(time, component).raw(PORT).string(port).raw(VALUE).string(value).raw(END);
  }

  void state(Event.State state) {
    begin("state");
    place(state.stamp().tag().time(), state.component()).raw(name("phase")).string(state.phase());
    if (Double.isFinite(state.sigma())) {
      json.raw(name("sigma")).raw(digits(state.sigma()));
    }
    json.raw(END);
  }

  void change(Event.StructureChange change) {
    String action = change.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    String port = change.port().isEmpty() ? "" : "." + change.port();
    String target = change.to().isEmpty() ? "" : " -> " + change.to() + "." + change.toPort();
    begin("structure");
    place(change.stamp().tag().time(), change.component());
    json.raw(TEXT).string(action + " " + change.component() + port + target).raw(END);
  }

  void incident(RealTimeReport.Incident incident) {
    begin(incident.kind());
    place(incident.time(), incident.component()).raw(PORT).string(incident.port());
    json.raw(name("by")).raw(digits(incident.by()));
    if (incident.sender() != null) {
      json.raw(name("sender")).string(incident.sender());
    }
    json.raw(END);
  }

  /** How many bytes {@link #take} would give. */
  int size() {
    return json.size();
  }

  /** The lines since the last call. */
  byte[] take() {
    return json.take();
  }

  private JsonBytes begin(String kind) {
    return json.raw("{\"kind\":").string(kind);
  }

  private JsonBytes place(double time, String component) {
    if (time != lastTime) {
      lastTime = time;
      lastTimeDigits = digits(time);
    }
    return json.raw(TIME).raw(lastTimeDigits).raw(COMPONENT).string(component);
  }

  private static byte[] name(String field) {
    return JsonBytes.literal(",\"" + field + "\":");
  }

  /** The same on every JDK. JSON has no infinity, so that goes as a string. */
  private static String digits(double number) {
    String digits = NumberOutput.toString(number, true);
    return Double.isFinite(number) ? digits : '"' + digits + '"';
  }
}
