package devsoa.server.http;

import devsoa.simulation.links.ExpressLane;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.util.BufferUtil;

/** Picks out the connections that the {@link ExpressLane} takes, before Jetty parses anything. */
final class ExpressDetector extends AbstractConnectionFactory
    implements ConnectionFactory.Detecting {

  private final ExpressLane lane;
  private final RequestLimits limits;

  ExpressDetector(ExpressLane lane, RequestLimits limits) {
    super("devsoa-express");
    this.lane = lane;
    this.limits = limits;
  }

  @Override
  public Detection detect(ByteBuffer first) {
    return switch (lane.takes(BufferUtil.toArray(first))) {
      case YES -> Detection.RECOGNIZED;
      case NO -> Detection.NOT_RECOGNIZED;
      case TOO_SOON_TO_SAY -> Detection.NEED_MORE_BYTES;
    };
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint peer) {
    return configure(
        new ExpressConnection(peer, connector.getExecutor(), lane, limits), connector, peer);
  }
}
