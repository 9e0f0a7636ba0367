package devsoa.api;

import GenCol.entity;
import java.io.IOException;

/**
 * Translates both ways between the outside world and the ports of the atomic model that adds it
 * with {@code addDriver}. It runs only in real time.
 *
 * <p>An {@link IOException} from any method is reported as a warning, and the run goes on. Any
 * other exception fails the run.
 */
public interface Driver {
  /** Connects. Called first; if it throws, the driver is not used. */
  default void open() throws IOException {}

  /**
   * Reads from the outside, on a thread of its own. The run stays open until this returns. When the
   * run ends, the thread is interrupted and {@link #close} is called.
   */
  default void listen(Inlet model) throws IOException, InterruptedException {}

  /** Is shown each output of the model, in order, on another thread than the simulation's. */
  default void send(String port, entity value) throws IOException {}

  /** Lets go of the outside, after the last {@link #send}. It should make {@link #listen} end. */
  default void close() throws IOException {}

  /** The way into the model. Any thread may use it. */
  interface Inlet {
    /** Gives the model a value on one of its input ports, at the present time. */
    void deliver(String port, entity value);

    /** Tells the user of trouble that need not end the run, such as a line that makes no sense. */
    void warn(String message);
  }
}
