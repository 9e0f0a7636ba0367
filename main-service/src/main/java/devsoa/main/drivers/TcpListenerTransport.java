package devsoa.main.drivers;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Listens for TCP connections. Each may send lines, and each gets every output. */
final class TcpListenerTransport implements Transport {
  private static final int MOST_CONNECTIONS = 64;

  @Override
  public String kind() {
    return "tcp-listen";
  }

  @Override
  public Link open(InetSocketAddress address, Listener listener) throws IOException {
    ServerSocket door = new ServerSocket();
    try {
      door.bind(address);
    } catch (IOException e) {
      door.close();
      throw e;
    }
    Connections connections = new Connections(door, listener);
    DriverSockets.start(address.toString(), connections::accept);
    return connections;
  }

  private static final class Connections implements Link {
    private final ServerSocket door;
    private final Listener listener;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    /** Those that have finished sending. They may still be reading, as after `echo x | nc`. */
    private final Set<Socket> silent = ConcurrentHashMap.newKeySet();

    Connections(ServerSocket door, Listener listener) {
      this.door = door;
      this.listener = listener;
    }

    void accept() {
      try {
        while (true) {
          admit(door.accept());
        }
      } catch (IOException e) {
        if (!door.isClosed()) {
          listener.trouble("stopped listening (" + e.getMessage() + ")");
        }
      }
    }

    private void admit(Socket socket) {
      if (open.size() >= MOST_CONNECTIONS) {
        silent.forEach(this::drop);
      }
      open.add(socket);
      if (door.isClosed()) {
        drop(socket);
      } else if (open.size() > MOST_CONNECTIONS) {
        drop(socket);
        listener.trouble("refused a connection, since it has " + MOST_CONNECTIONS + " already");
      } else {
        DriverSockets.start(String.valueOf(socket.getRemoteSocketAddress()), () -> read(socket));
      }
    }

    private void read(Socket socket) {
      try {
        DriverSockets.readLines(socket, listener);
        silent.add(socket);
      } catch (IOException e) {
        lose(socket, e);
      }
    }

    @Override
    public void send(String line) throws IOException {
      boolean sent = false;
      for (Socket socket : open) {
        try {
          socket.getOutputStream().write(LineCodec.encode(line));
          sent = true;
        } catch (IOException e) {
          lose(socket, e);
        }
      }
      if (!sent) {
        throw new IOException("no one is connected");
      }
    }

    private void lose(Socket socket, IOException why) {
      if (drop(socket) && !door.isClosed()) {
        listener.trouble(
            "lost the connection from "
                + socket.getInetAddress().getHostAddress()
                + " ("
                + why.getMessage()
                + ")");
      }
    }

    private boolean drop(Socket socket) {
      boolean had = open.remove(socket);
      silent.remove(socket);
      DriverSockets.close(socket);
      return had;
    }

    @Override
    public void close() {
      DriverSockets.close(door);
      open.forEach(this::drop);
    }
  }
}
