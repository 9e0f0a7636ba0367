package devsoa.main.servers;

import devsoa.wsdl.ServerAddress;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How a server finds its farm.
 *
 * @param contacts servers' ordinary addresses. It joins the farm of the first that is in one. If
 *     none is and the first is its own, it forms a farm.
 * @param bind the interface on which it hears from other members
 * @param port for that; 0 for any that is free
 * @param tls presents this server's certificate and trusts only the farm's CA; needed beyond
 *     loopback
 */
public record JoinSettings(
    List<ServerAddress> contacts, String bind, int port, @Nullable SSLContext tls) {

  /** Refuses with an {@link IllegalArgumentException} that has a sentence for the operator. */
  public JoinSettings {
    contacts = List.copyOf(contacts);
    if (contacts.isEmpty()) {
      throw new IllegalArgumentException("--join needs an address: another server's, or its own.");
    }
    if (tls == null && !isLoopback(bind)) {
      throw new IllegalArgumentException(
          "A farm beyond loopback needs TLS: make certificates with `devsoa certs`, and give them"
              + " with --tls.");
    }
  }

  private static boolean isLoopback(String bind) {
    try {
      return InetAddress.getByName(bind).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("This machine has no address '" + bind + "'.", e);
    }
  }
}
