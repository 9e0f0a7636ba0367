package devsoa.engine;

/**
 * A way for another thread to give input to an atomic model in real time. An open door keeps the
 * run from ending for lack of events. All methods are thread-safe.
 */
public interface ExternalInput extends AutoCloseable {
  /** Tags the value with the present time and delivers it. Does nothing once closed. */
  void deliver(String port, Object value);

  /** Tells the user of trouble that does not end the run, such as a lost connection. */
  void warn(String message);

  /** Fails the run with what the thread behind this door threw. */
  void fail(Throwable cause);

  @Override
  void close();
}
