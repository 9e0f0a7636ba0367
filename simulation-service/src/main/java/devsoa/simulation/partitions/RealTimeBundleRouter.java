package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import devsoa.simulation.FarmException;
import java.util.HashMap;
import java.util.Map;

/**
 * Passes a real-time worker's bundles on to the partitions that they are for, and opens a {@link
 * RealTimeBundleLink} to each on first use.
 */
final class RealTimeBundleRouter {
  private final HostedPartition source;
  private final ServerContext context;
  private final Map<Integer, RealTimeBundleLink> byDestination = new HashMap<>();
  private boolean closed;

  RealTimeBundleRouter(HostedPartition source, ServerContext context) {
    this.source = source;
    this.context = context;
  }

  /** Never blocks. Throws {@link FarmException} if the destination is no permitted peer. */
  synchronized void send(PushFrame.Bundle bundle, byte[] encoded) {
    if (!closed) {
      byDestination
          .computeIfAbsent(bundle.partition(), to -> new RealTimeBundleLink(source, to, context))
          .send(bundle, encoded);
    }
  }

  synchronized void close() {
    closed = true;
    byDestination.values().forEach(RealTimeBundleLink::close);
  }
}
