package devsoa.simulation.links;

/** How this server's links to other servers are carried. */
public enum LinkTransport {
  /** By WebSocket where both ends and the network allow it, and otherwise by SOAP. */
  AUTO,
  /** By SOAP. The server neither asks for a WebSocket nor accepts one. */
  SOAP
}
