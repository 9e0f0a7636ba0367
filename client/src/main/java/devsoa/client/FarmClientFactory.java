package devsoa.client;

import devsoa.client.errors.DevsoaException;
import devsoa.client.settings.RunSettings;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.MainPort;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link FarmClient}s. Keep one for a process: its first connection takes about a second to
 * prepare, and later ones next to nothing.
 */
public final class FarmClientFactory implements AutoCloseable {

  private final UserEnvironment home;
  private final @Nullable SSLContext trust;
  private final SoapClients clients;

  /** Trusts the CA that the home names, or else those that the JDK trusts. */
  public FarmClientFactory(UserEnvironment home) {
    this(home, home.caCertificate().orElse(null));
  }

  /** Trusts the CA in this PEM file; if that is null, those that the JDK trusts. */
  public FarmClientFactory(UserEnvironment home, @Nullable Path authority) {
    // Left to itself, the JDK sends a request again when its answer is lost: a second run or input.
    System.setProperty("sun.net.http.retryPost", "false");
    this.home = home;
    this.trust = authority == null ? null : PemCertificates.sslContext(authority);
    this.clients = new SoapClients(trust);
  }

  /** Does the slow part of the first connection now. */
  public void warmUp() {
    clients.prepare(MainPort.class);
  }

  /**
   * A client with the user's own token. The token of local servers is their farm's credential, so
   * it is offered only to this machine. Nothing is sent yet.
   *
   * @param address {@link RunSettings#ALL_SERVERS} stands for the default server
   */
  public FarmClient connect(String address) {
    ServerAddress server = parse(address.equals(RunSettings.ALL_SERVERS) ? home.server() : address);
    Optional<String> token =
        home.givenToken().or(() -> home.localToken().filter(local -> isThisMachine(server)));
    if (token.isEmpty()) {
      // That the server is not there is the more useful thing to hear.
      new MainServiceConnection(clients, trust, server, "").ping();
      throw DevsoaException.farm(
          "Server "
              + server
              + " needs a token. Set DEVSOA_TOKEN to the one that its operator gave you.");
    }
    return connect(server.toString(), token.get());
  }

  /** A client with this token. Nothing is sent yet. */
  public FarmClient connect(String address, String token) {
    return new FarmClient(new MainServiceConnection(clients, trust, parse(address), token));
  }

  private static ServerAddress parse(String address) {
    try {
      return ServerAddress.parse(address);
    } catch (IllegalArgumentException e) {
      throw new DevsoaException(DevsoaException.Kind.USAGE, String.valueOf(e.getMessage()), e);
    }
  }

  static boolean isThisMachine(ServerAddress server) {
    try {
      for (InetAddress address : InetAddress.getAllByName(server.host())) {
        if (!address.isLoopbackAddress() && NetworkInterface.getByInetAddress(address) == null) {
          return false;
        }
      }
      return true;
    } catch (UnknownHostException | SocketException e) {
      return false;
    }
  }

  @Override
  public void close() {
    clients.close();
  }
}
