package devsoa.client;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import devsoa.client.errors.DevsoaException;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a run's events from the JSON Lines that a server sends. */
final class EventLineParser {

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private String kind = "";
  private long iteration;
  private double time;
  private double wall = Double.NaN;
  private double sigma = Double.POSITIVE_INFINITY;
  private double by;
  private String component = "";
  private String port = "";
  private String value = "";
  private String text = "";
  private String phase = "";
  private String sender = "";

  private EventLineParser() {}

  /** Passes over kinds and fields that it does not know, which a newer server may send. */
  static List<RunEvent> parse(byte[] lines, String server) {
    List<RunEvent> events = new ArrayList<>();
    TraceLines rows = new TraceLines(lines);
    try {
      int unread = 0;
      for (int at = 0; at < lines.length; at = rows.nextLine()) {
        RunEvent.Trace row = rows.readAt(at);
        if (row != null) {
          if (unread < at) {
            parseAny(lines, unread, at, events);
          }
          events.add(row);
          unread = rows.nextLine();
        }
      }
      parseAny(lines, unread, lines.length, events);
    } catch (IOException | IllegalArgumentException e) {
      throw new DevsoaException(
          DevsoaException.Kind.FARM,
          "Server "
              + server
              + " sent events that cannot be read. Check its data folder and version.",
          e);
    }
    return events;
  }

  private static void parseAny(byte[] lines, int from, int to, List<RunEvent> events)
      throws IOException {
    try (JsonParser json = JSON.createParser(lines, from, to - from)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token != JsonToken.START_OBJECT) {
          throw new IOException("a line is not an object");
        }
        EventLineParser line = new EventLineParser();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          json.nextToken();
          line.read(name, json);
          json.skipChildren();
        }
        line.addTo(events);
      }
    }
  }

  private void read(String name, JsonParser json) throws IOException {
    switch (name) {
      case "kind" -> kind = json.getText();
      case "iteration" -> iteration = json.getLongValue();
      case "time" -> time = number(json);
      case "wall" -> wall = number(json);
      case "sigma" -> sigma = number(json);
      case "by" -> by = number(json);
      case "component" -> component = json.getText();
      case "port" -> port = json.getText();
      case "value" -> value = json.getText();
      case "text" -> text = json.getText();
      case "sender" -> sender = json.getText();
      case "phase" -> phase = json.getText();
      default -> {}
    }
  }

  /** JSON has no infinity, so that comes as a string. */
  private static double number(JsonParser json) throws IOException {
    return json.currentToken().isNumeric()
        ? json.getDoubleValue()
        : Double.parseDouble(json.getText());
  }

  private void addTo(List<RunEvent> events) {
    switch (kind) {
      case "trace" -> events.add(new RunEvent.Trace(iteration, time, component, port, value, wall));
      case "console" -> events.add(new RunEvent.Console(text));
      case "stderr" -> events.add(new RunEvent.Stderr(text));
      case "state" -> events.add(new RunEvent.State(time, component, phase, sigma));
      case "structure" -> events.add(new RunEvent.StructureChange(time, component, text));
      case "input" -> events.add(new RunEvent.Input(time, component, port, value));
      case "late", "expired", "missed" ->
          events.add(new RunEvent.Incident(kind, time, component, port, by, sender));
      case "warning" -> events.add(new RunEvent.Warning(text));
      case "status" ->
          events.add(new RunEvent.Status(RunState.valueOf(text.toUpperCase(Locale.ROOT))));
      default -> {}
    }
  }
}
