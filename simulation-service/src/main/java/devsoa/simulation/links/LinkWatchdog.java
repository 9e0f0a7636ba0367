package devsoa.simulation.links;

/**
 * Decides, at each heartbeat, whether the other end of a link is still there.
 *
 * <p>It counts heartbeats and not clock time, so a pause of this server, as for garbage collection,
 * is not taken for silence of the peer.
 */
final class LinkWatchdog {
  /** What the link's owner should do now. */
  enum Verdict {
    HEALTHY,
    /** Nothing has arrived for a third of the timeout; the connection may have broken unnoticed. */
    RECONNECT,
    LOST
  }

  private final Link link;
  private final long timeoutBeats;
  private long lastHeard;
  private long silentBeats;
  private long delivered;
  private long stalledBeats;
  private int connectionsAtLastDelivery;

  LinkWatchdog(Link link, long timeoutBeats) {
    this.link = link;
    this.timeoutBeats = timeoutBeats;
    lastHeard = link.lastHeard();
  }

  /** Called once for each heartbeat, with the number of connections that the link has had. */
  Verdict check(int connections) {
    long heard = link.lastHeard();
    silentBeats = heard == lastHeard ? silentBeats + 1 : 0;
    lastHeard = heard;
    long nowDelivered = link.delivered();
    if (nowDelivered != delivered || !link.isDelivering()) {
      delivered = nowDelivered;
      connectionsAtLastDelivery = connections;
      stalledBeats = 0;
    } else if (connections > connectionsAtLastDelivery + 1) {
      stalledBeats++;
    }
    if (silentBeats >= timeoutBeats
        || stalledBeats >= PeerRetryPolicy.MAX_TIMEOUTS * timeoutBeats) {
      return Verdict.LOST;
    }
    boolean suspect = silentBeats > 0 && silentBeats % Math.max(3, timeoutBeats / 3) == 0;
    return suspect ? Verdict.RECONNECT : Verdict.HEALTHY;
  }
}
