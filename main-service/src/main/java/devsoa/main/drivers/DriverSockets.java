package devsoa.main.drivers;

import devsoa.simulation.DaemonThreads;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import org.slf4j.LoggerFactory;

/** Thread and socket operations common to the TCP and UDP transports. */
final class DriverSockets {
  private DriverSockets() {}

  static Thread start(String name, Runnable work) {
    Thread thread = DaemonThreads.named("driver " + name).newThread(work);
    thread.start();
    return thread;
  }

  /** Reads a connection's lines until the other end stops sending. */
  static void readLines(Socket socket, Transport.Listener listener) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    LineCodec.read(new BufferedInputStream(socket.getInputStream()), listener);
  }

  static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(DriverSockets.class).warn("A driver's socket did not close", e);
    }
  }
}
