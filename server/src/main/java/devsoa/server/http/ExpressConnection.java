package devsoa.server.http;

import devsoa.simulation.links.ExpressLane;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.concurrent.Executor;
import org.eclipse.jetty.io.AbstractConnection;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the {@link ExpressLane} a connection as two blocking streams. Its thread waits on a
 * selector of its own, so that a request wakes one thread and not two.
 */
final class ExpressConnection extends AbstractConnection implements Connection.UpgradeTo {

  private static final Logger LOG = LoggerFactory.getLogger(ExpressConnection.class);
  private static final int BUFFER_BYTES = 32 << 10;

  private final ExpressLane lane;
  private final RequestLimits limits;
  private final ByteBuffer received = BufferUtil.allocate(BUFFER_BYTES);
  private volatile @Nullable Selector selector;

  ExpressConnection(EndPoint peer, Executor threads, ExpressLane lane, RequestLimits limits) {
    super(peer, threads);
    this.lane = lane;
    this.limits = limits;
  }

  @Override
  public void onUpgradeTo(ByteBuffer first) {
    BufferUtil.append(received, first);
  }

  @Override
  public void onOpen() {
    super.onOpen();
    getExecutor().execute(this::onFillable);
  }

  @Override
  public void onFillable() {
    EndPoint network = getEndPoint();
    while (network instanceof EndPoint.Wrapper secure) {
      network = secure.unwrap();
    }
    try (Selector readable = Selector.open()) {
      selector = readable;
      ((SelectableChannel) network.getTransport()).register(readable, SelectionKey.OP_READ);
      lane.serve(new In(readable), new Out(), limits.maxBytes());
    } catch (IOException e) {
      LOG.debug("An express connection has ended", e);
    } finally {
      getEndPoint().close();
    }
  }

  @Override
  public void onClose(@Nullable Throwable cause) {
    super.onClose(cause);
    Selector waiting = selector;
    if (waiting != null) {
      waiting.wakeup();
    }
  }

  /** Ends when the peer has been idle for the port's timeout. It connects again if need be. */
  private final class In extends InputStream {
    private final Selector readable;

    In(Selector readable) {
      this.readable = readable;
    }

    @Override
    public int read() throws IOException {
      return fill() ? received.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(most, received.remaining());
      received.get(into, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      EndPoint peer = getEndPoint();
      while (!received.hasRemaining()) {
        int count = peer.fill(received);
        if (count < 0 || (count == 0 && readable.select(key -> {}, peer.getIdleTimeout()) == 0)) {
          return false;
        }
      }
      return true;
    }
  }

  private final class Out extends OutputStream {
    @Override
    public void write(int single) throws IOException {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer unsent = ByteBuffer.wrap(bytes, offset, length);
      if (!getEndPoint().flush(unsent)) {
        try (Blocker.Callback sent = Blocker.callback()) {
          getEndPoint().write(sent, unsent);
          sent.block();
        }
      }
    }
  }
}
