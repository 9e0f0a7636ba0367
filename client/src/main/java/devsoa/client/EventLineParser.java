package devsoa.client;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.common.DevsoaException;
import devsoa.wsdl.EventLineCodec;
import devsoa.wsdl.v1.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the JSON lines that a server sends into {@link RunEvent}s. */
final class EventLineParser {

  private EventLineParser() {}

  /** Skips events of unknown kinds, which a newer server may send. */
  static List<RunEvent> parse(byte[] lines, String server) {
    List<RunEvent> events = new ArrayList<>();
    try {
      EventLineCodec.decode(lines, line -> toRunEvent(line).ifPresent(events::add));
    } catch (IOException | IllegalArgumentException e) {
      throw new DevsoaException(
          DevsoaException.Kind.FARM,
          "Server %s sent events that cannot be read. Check its data folder and version."
              .formatted(server),
          e);
    }
    return events;
  }

  private static Optional<RunEvent> toRunEvent(Event line) {
    String kind = orEmpty(line.getKind());
    double time = orElse(line.getTime(), 0);
    String component = orEmpty(line.getComponent());
    String port = orEmpty(line.getPort());
    String value = orEmpty(line.getValue());
    String text = orEmpty(line.getText());
    return Optional.ofNullable(
        switch (kind) {
          case "trace" -> {
            long iteration = requireNonNullElse(line.getIteration(), 0L);
            double wall = orElse(line.getWall(), Double.NaN);
            yield new RunEvent.Trace(iteration, time, component, port, value, wall);
          }
          case "console" -> new RunEvent.Console(text);
          case "stderr" -> new RunEvent.Stderr(text);
          case "state" -> {
            double sigma = orElse(line.getSigma(), Double.POSITIVE_INFINITY);
            yield new RunEvent.State(time, component, orEmpty(line.getPhase()), sigma);
          }
          case "structure" -> new RunEvent.StructureChange(time, component, text);
          case "input" -> new RunEvent.Input(time, component, port, value);
          case "late", "expired", "missed" ->
              new RunEvent.Incident(
                  kind, time, component, port, orElse(line.getBy(), 0), orEmpty(line.getSender()));
          case "warning" -> new RunEvent.Warning(text);
          case "progress" -> new RunEvent.Progress(text);
          case "status" -> new RunEvent.Status(RunState.valueOf(text.toUpperCase(Locale.ROOT)));
          default -> null;
        });
  }

  private static String orEmpty(@Nullable String field) {
    return field == null ? "" : field;
  }

  private static double orElse(@Nullable Double field, double absent) {
    return field == null ? absent : field;
  }
}
