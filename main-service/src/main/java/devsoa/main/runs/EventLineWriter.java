package devsoa.main.runs;

import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.wsdl.EventLineCodec;
import java.io.IOException;
import java.util.Locale;

/**
 * Maps a run's events to the kinds and fields of the SOAP contract, and buffers them as lines for
 * the event log. The log is stored in the contract's form, so raw pages are served without parsing.
 */
final class EventLineWriter {
  private final EventLineCodec.Encoder encoder = new EventLineCodec.Encoder();
  private final boolean realTime;

  EventLineWriter(boolean realTime) {
    this.realTime = realTime;
  }

  /** Writes an event whose only field is its text. */
  void text(String kind, String text) throws IOException {
    var line = new devsoa.wsdl.v1.Event();
    line.setKind(kind);
    line.setText(text);
    encoder.write(line);
  }

  void trace(Event.Trace row) throws IOException {
    EventStamp stamp = row.stamp();
    var line = componentEvent("trace", stamp.tag().time(), row.component());
    line.setPort(row.port());
    line.setValue(row.value());
    if (realTime) {
      line.setWall(stamp.wall());
    } else {
      line.setIteration(stamp.iteration());
    }
    encoder.write(line);
  }

  void input(double time, String component, String port, String value) throws IOException {
    var line = componentEvent("input", time, component);
    line.setPort(port);
    line.setValue(value);
    encoder.write(line);
  }

  void state(Event.State state) throws IOException {
    var line = componentEvent("state", state.stamp().tag().time(), state.component());
    line.setPhase(state.phase());
    if (Double.isFinite(state.sigma())) {
      line.setSigma(state.sigma());
    }
    encoder.write(line);
  }

  void structureChange(Event.StructureChange change) throws IOException {
    String action = change.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    String port = change.port().isEmpty() ? "" : "." + change.port();
    String target = change.to().isEmpty() ? "" : " -> " + change.to() + "." + change.toPort();
    var line = componentEvent("structure", change.stamp().tag().time(), change.component());
    line.setText(action + " " + change.component() + port + target);
    encoder.write(line);
  }

  void incident(RealTimeReport.Incident incident) throws IOException {
    var line = componentEvent(incident.kind(), incident.time(), incident.component());
    line.setPort(incident.port());
    line.setBy(incident.by());
    line.setSender(incident.sender());
    encoder.write(line);
  }

  /** The number of bytes that {@link #drain} would return. */
  int size() {
    return encoder.size();
  }

  /** Returns the lines written since the last call. */
  byte[] drain() throws IOException {
    return encoder.drain();
  }

  private static devsoa.wsdl.v1.Event componentEvent(String kind, double time, String component) {
    var line = new devsoa.wsdl.v1.Event();
    line.setKind(kind);
    line.setTime(time);
    line.setComponent(component);
    return line;
  }
}
