package devsoa.main.drivers;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Connects to a TCP server, and connects again whenever the connection is lost. */
final class TcpClientTransport implements Transport {
  private static final int CONNECT_MILLIS = 2000;
  private static final int RETRY_MILLIS = 250;

  @Override
  public String kind() {
    return "tcp";
  }

  @Override
  public Link open(InetSocketAddress address, Listener listener) {
    return new Connection(address, listener);
  }

  private static final class Connection implements Link {
    private final InetSocketAddress address;
    private final Listener listener;
    private final Thread reader;
    private volatile Socket socket = new Socket();
    private volatile boolean closed;

    Connection(InetSocketAddress address, Listener listener) {
      this.address = address;
      this.listener = listener;
      // Connects before the run starts, so that the first outputs can be sent.
      if (!connect()) {
        listener.trouble("cannot connect, and keeps trying");
      }
      reader = DriverSockets.start(address.toString(), this::readAndReconnect);
    }

    private boolean connect() {
      Socket fresh = new Socket();
      socket = fresh;
      try {
        fresh.connect(address, CONNECT_MILLIS);
        return true;
      } catch (IOException e) {
        DriverSockets.close(fresh);
        return false;
      }
    }

    private void readAndReconnect() {
      try {
        while (!closed) {
          if (!socket.isClosed() || connect()) {
            read();
          }
          Thread.sleep(RETRY_MILLIS);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } finally {
        DriverSockets.close(socket);
      }
    }

    private void read() {
      String why = "closed by the other end";
      try (Socket open = socket) {
        if (!closed) {
          DriverSockets.readLines(open, listener);
        }
      } catch (IOException e) {
        why = e.getMessage();
      }
      if (!closed) {
        listener.trouble("lost its connection (" + why + "), and keeps trying");
      }
    }

    @Override
    public void send(String line) throws IOException {
      Socket current = socket;
      if (current.isClosed() || !current.isConnected()) {
        throw new IOException("not connected");
      }
      current.getOutputStream().write(LineCodec.encode(line));
    }

    @Override
    public void close() {
      closed = true;
      DriverSockets.close(socket);
      reader.interrupt();
    }
  }
}
