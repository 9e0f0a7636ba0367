package devsoa.main.drivers;

import java.io.IOException;
import java.net.InetSocketAddress;

/**
 * Carries lines between a driver and an external system. An operator adds a kind of driver by
 * putting an implementation on the server's class path, as a {@link java.util.ServiceLoader}
 * provider.
 */
public interface Transport {
  /** The name that selects this transport in a run's options. */
  String kind();

  /**
   * Opens a link on an address that the operator allows.
   *
   * @throws IOException if the link can never work, which fails the run. Report a peer that is
   *     merely absent to {@link Listener#trouble}.
   */
  Link open(InetSocketAddress address, Listener listener) throws IOException;

  /** One driver's open connection to the external system. */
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

  /** Receives lines and problems from a link, on the link's threads. */
  interface Listener {
    /** Receives a line without its line end. Blocks until the run has accepted the line. */
    void line(String line);

    /** Reports a problem that does not stop the run. */
    void trouble(String what);
  }
}
