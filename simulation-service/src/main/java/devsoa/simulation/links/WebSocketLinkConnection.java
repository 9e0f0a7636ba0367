package devsoa.simulation.links;

import devsoa.protocol.LinkPacket;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Configurable;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * Either end of a WebSocket that carries a link, with one packet in each binary message. It is
 * public because Jetty calls it by reflection.
 */
public final class WebSocketLinkConnection
    implements LinkConnection, Session.Listener.AutoDemanding {
  private static final int MAX_PACKET_BYTES = 2 * Link.PIECE_BYTES;

  private final Link link;
  private final ByteArrayOutputStream partialPacket = new ByteArrayOutputStream();
  private final Callback onSent = Callback.from(() -> {}, this::onWebSocketError);
  private volatile @Nullable Session session;

  WebSocketLinkConnection(Link link) {
    this.link = link;
  }

  static void configure(Configurable container) {
    container.setInputBufferSize(MAX_PACKET_BYTES);
    // Heartbeats detect a dead peer, and closing the link closes the connection.
    container.setIdleTimeout(Duration.ZERO);
  }

  @Override
  public void onWebSocketOpen(Session opened) {
    session = opened;
    link.attach(this);
  }

  /** Messages are taken in parts, so that a slow one already shows that the peer is alive. */
  @Override
  public void onWebSocketPartialBinary(ByteBuffer part, boolean last, Callback callback) {
    link.recordActivity();
    partialPacket.writeBytes(BufferUtil.toArray(part));
    try {
      if (partialPacket.size() > MAX_PACKET_BYTES) {
        throw new DamagedFrameException("A packet has more than " + MAX_PACKET_BYTES + " bytes");
      }
      if (last) {
        LinkPacket packet = FrameCodec.decode(LinkPacket.class, partialPacket.toByteArray());
        partialPacket.reset();
        link.receive(packet);
      }
      callback.succeed();
    } catch (DamagedFrameException e) {
      callback.fail(e);
    }
  }

  /** The dialling end reconnects, and reports the link as lost if that does not help. */
  @Override
  public void onWebSocketError(Throwable cause) {
    link.detach(this);
  }

  @Override
  public void onWebSocketClose(int status, String reason, Callback callback) {
    link.detach(this);
    callback.succeed();
  }

  @Override
  public void send(LinkPacket packet) {
    byte[] bytes = FrameCodec.encode(LinkPacket.class, packet);
    Objects.requireNonNull(session).sendBinary(ByteBuffer.wrap(bytes), onSent);
  }

  @Override
  public void close() {
    Session open = session;
    if (open != null && open.isOpen()) {
      open.disconnect();
    }
  }
}
