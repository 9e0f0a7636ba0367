package devsoa.client.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;

/** Something that happened in a run. Times are model times; paths start with the root's name. */
public sealed interface RunEvent {

  /** What the model printed to standard output, line ends included. May be part of a line. */
  record Console(String text) implements RunEvent {}

  /** What the model printed to standard error. */
  record Stderr(String text) implements RunEvent {}

  /**
   * A value that an atomic model or the root emitted.
   *
   * @param iteration from 1; 0 in real time
   * @param wall seconds since the start instant; NaN in logical time
   */
  record Trace(
      long iteration, double time, String component, String port, String value, double wall)
      implements RunEvent {}

  /** A watched component's phase and sigma, which may be infinite, after a transition. */
  record State(double time, String component, String phase, double sigma) implements RunEvent {}

  /** A change of the model's structure, which the text describes. */
  record StructureChange(double time, String component, String text) implements RunEvent {}

  /** A value injected into the model from outside. */
  record Input(double time, String component, String port, String value) implements RunEvent {}

  /**
   * A timing constraint was not met.
   *
   * @param kind late, expired or missed
   * @param by the delay, in seconds
   * @param sender the component that sent the message; empty if none did
   */
  @JsonPropertyOrder({"kind", "component", "port", "time", "by", "sender"})
  record Incident(
      String kind,
      double time,
      String component,
      String port,
      double by,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY) String sender)
      implements RunEvent {}

  /** A warning for the user. The run continues. */
  record Warning(String text) implements RunEvent {}

  /** A line that tells the user how resuming, recovering or moving is going. */
  record Progress(String text) implements RunEvent {}

  /** The run has entered this state. */
  record Status(RunState state) implements RunEvent {}
}
