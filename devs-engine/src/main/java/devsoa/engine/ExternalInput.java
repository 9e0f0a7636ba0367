package devsoa.engine;

/**
 * A channel through which another thread gives input to an atomic model in real time. While it is
 * open, the run does not end for lack of events. All methods are thread-safe.
 */
public interface ExternalInput extends AutoCloseable {
  /** Tags the value with the current time and delivers it. Does nothing once closed. */
  void deliver(String port, Object value);

  /** Warns the user of a problem that does not end the run, such as a lost connection. */
  void warn(String message);

  /** Fails the run with an exception from the thread that supplies this input. */
  void fail(Throwable cause);

  @Override
  void close();
}
