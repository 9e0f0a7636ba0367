package devsoa.protocol;

/** Something that happened in a run. Components are named by path, starting with the root. */
public sealed interface Event {
  EventStamp stamp();

  /** A row of the trace. Made only if the run is traced. */
  record Trace(EventStamp stamp, String component, String port, String value) implements Event {}

  /** A value on one of the run's {@link RunOptions#taps}, whether or not it is traced. */
  record TappedOutput(EventStamp stamp, String component, String port, String value)
      implements Event {}

  /** What a model printed, to its standard output or, if {@code error}, its standard error. */
  record Console(EventStamp stamp, String text, boolean error) implements Event {}

  /** Several servers may give the same warning. */
  record Warning(EventStamp stamp, String text) implements Event {}

  /** A component's state after a transition. Made only while the run is watched. */
  record State(EventStamp stamp, String component, String phase, double sigma) implements Event {}

  /**
   * A change of structure. Fields that do not apply are empty.
   *
   * @param component the one added or removed, the port's owner, or the coupling's source
   * @param server the position, from 0, of an added component's server; otherwise -1
   */
  record StructureChange(
      EventStamp stamp,
      ChangeKind kind,
      String component,
      String port,
      String to,
      String toPort,
      int server)
      implements Event {}

  /**
   * A breach of real time, at the model time of its stamp.
   *
   * @param component the receiver of the message, or the model whose own event came too late
   * @param port the receiver's; empty for an internal event
   * @param sender its path; empty for an internal event or outside input
   * @param seconds wall time from when it was due to when it was dealt with
   */
  record Incident(
      EventStamp stamp,
      IncidentKind kind,
      String component,
      String port,
      String sender,
      double seconds)
      implements Event {}

  /** An entry of a real-time run's recording. Given back in this order, they replay it. */
  record Recorded(EventStamp stamp, Recording.Entry entry) implements Event {}

  /** The kinds of {@link StructureChange}. */
  enum ChangeKind {
    ADD_MODEL,
    REMOVE_MODEL,
    ADD_COUPLING,
    REMOVE_COUPLING,
    ADD_INPORT,
    REMOVE_INPORT,
    ADD_OUTPORT,
    REMOVE_OUTPORT
  }

  /** The kinds of {@link Incident}. */
  enum IncidentKind {
    LATE,
    EXPIRED,
    MISSED_DEADLINE
  }
}
