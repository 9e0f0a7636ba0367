package devsoa.simulation.links;

import devsoa.protocol.LinkPacket;

/**
 * One connection of a {@link Link}, over a WebSocket or over SOAP calls. It passes what arrives to
 * {@link Link#receive}, and calls {@link Link#detach} when it breaks.
 */
interface LinkConnection {
  /** Sends a packet after all earlier ones, without blocking. */
  void send(LinkPacket packet);

  /** Ends the connection without blocking. It may be called more than once. */
  void close();
}
