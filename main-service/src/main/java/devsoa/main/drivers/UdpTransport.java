package devsoa.main.drivers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Sends a datagram for each line, and receives datagrams of one or more lines.
 *
 * @param listening whether it binds the address and answers the last sender, rather than sending to
 *     the address and receiving only from there
 */
record UdpTransport(boolean listening) implements Transport {
  @Override
  public String kind() {
    return listening ? "udp-listen" : "udp";
  }

  @Override
  public Link open(InetSocketAddress address, Listener listener) throws IOException {
    DatagramSocket socket = new DatagramSocket(listening ? address : null);
    Datagrams link = new Datagrams(socket, listener);
    if (!listening) {
      try {
        socket.connect(address);
      } catch (IOException e) {
        socket.close();
        throw e;
      }
      link.peer = address;
    }
    DriverSockets.start(address.toString(), link::receive);
    return link;
  }

  private static final class Datagrams implements Link {
    private final DatagramSocket socket;
    private final Listener listener;
    private volatile @Nullable SocketAddress peer;

    Datagrams(DatagramSocket socket, Listener listener) {
      this.socket = socket;
      this.listener = listener;
    }

    void receive() {
      byte[] buffer = new byte[LineCodec.MAX_LINE_BYTES];
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        try {
          socket.receive(packet);
          peer = packet.getSocketAddress();
          LineCodec.read(new ByteArrayInputStream(buffer, 0, packet.getLength()), listener);
        } catch (PortUnreachableException e) {
          listener.trouble("sent a line that nothing was listening for");
        } catch (IOException e) {
          if (!socket.isClosed()) {
            listener.trouble("stopped receiving (" + e.getMessage() + ")");
          }
          return;
        }
      }
    }

    @Override
    public void send(String line) throws IOException {
      SocketAddress to = peer;
      if (to == null) {
        throw new IOException("no one has sent to it yet");
      }
      byte[] bytes = LineCodec.encode(line);
      socket.send(new DatagramPacket(bytes, bytes.length, to));
    }

    @Override
    public void close() {
      socket.close();
    }
  }
}
