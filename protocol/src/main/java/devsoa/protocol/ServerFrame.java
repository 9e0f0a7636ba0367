package devsoa.protocol;

/** A frame between a coordinator and the server of a partition, which no worker sees. */
public sealed interface ServerFrame extends Frame {
  /** The server sends this back, after every report that it has had from the worker so far. */
  record FlushReports() implements ServerFrame {}

  /**
   * The partition will send nothing more.
   *
   * @param unreported false if the worker had finished, or had reported its own failure
   */
  record Ended(Failure reason, boolean unreported) implements ServerFrame {}

  /** The server is being drained, and asks the coordinator to move the partition away. */
  record Draining() implements ServerFrame {}
}
