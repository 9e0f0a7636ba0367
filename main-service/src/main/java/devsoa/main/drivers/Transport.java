package devsoa.main.drivers;

import java.io.IOException;
import java.net.InetSocketAddress;

/**
 * Carries lines between a driver and the outside. An operator adds a kind of driver by putting an
 * implementation on the server's class path, as a {@link java.util.ServiceLoader} provider.
 */
public interface Transport {
  /** What a run's options call it. */
  String kind();

  /**
   * Opens a link on an address that the operator allows.
   *
   * @throws IOException if it can never work, which fails the run; a peer that is merely absent is
   *     trouble for the listener
   */
  Link open(InetSocketAddress address, Listener listener) throws IOException;

  /** One run's way to the outside. */
  interface Link extends AutoCloseable {
    /**
     * Sends a line, given without its end. One thread calls this, and it may block.
     *
     * @throws IOException if the line reached no one
     */
    void send(String line) throws IOException;

    /** Frees the address and ends the link's threads, also while a send is blocked. */
    @Override
    void close();
  }

  /** Hears from a link, on the link's threads. */
  interface Listener {
    /** A line without its end. Blocks until the run has taken it. */
    void line(String line);

    /** Something went wrong that the run can live with. */
    void trouble(String what);
  }
}
