package devsoa.client;

import devsoa.client.settings.RunSettings;
import devsoa.common.DevsoaException;
import devsoa.common.PemCertificates;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.MainPort;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Creates {@link FarmClient}s. Use one factory for the whole process: its first connection takes
 * about a second to prepare, and later connections take almost no time.
 */
public final class FarmClientFactory implements AutoCloseable {

  private final UserEnvironment environment;
  private final @Nullable SSLContext tls;
  private final SoapClients clients;

  /** Trusts the CA that the user's environment names, or else the CAs that the JDK trusts. */
  public FarmClientFactory(UserEnvironment environment) {
    this(environment, environment.caCertificate().orElse(null));
  }

  /** Trusts the CA in this PEM file; if the path is null, the CAs that the JDK trusts. */
  public FarmClientFactory(UserEnvironment environment, @Nullable Path caCertificate) {
    // By default the JDK resends a POST whose response is lost, which would repeat a run or input.
    System.setProperty("sun.net.http.retryPost", "false");
    this.environment = environment;
    this.tls = caCertificate == null ? null : PemCertificates.sslContext(caCertificate);
    this.clients = new SoapClients(tls);
  }

  /** Builds the converters of requests and responses, which all factories share. */
  public static void warmUpConverters() {
    SoapMapper.warmUp();
  }

  /** Builds the SOAP bindings, which the first connection would otherwise wait for. */
  public void warmUp() {
    clients.prepare(MainPort.class);
  }

  /**
   * A client with the user's own token. The token of local servers is their farm's credential, so
   * that token is sent only to this machine. Nothing is sent yet.
   *
   * @param address {@link RunSettings#ALL_SERVERS} stands for the default server
   */
  public FarmClient connect(String address) {
    ServerAddress server =
        parse(address.equals(RunSettings.ALL_SERVERS) ? environment.server() : address);
    Optional<String> token =
        environment
            .givenToken()
            .or(() -> environment.localToken().filter(local -> isThisMachine(server)));
    if (token.isEmpty()) {
      // An unreachable server is the more useful error, so check for that first.
      new MainServiceConnection(clients, tls, server, "", Duration.ZERO).ping();
      throw DevsoaException.farm(
          "Server "
              + server
              + " needs a token. Set DEVSOA_TOKEN to the one that its operator gave you.");
    }
    return connect(server.toString(), token.get());
  }

  /** A client with this token. Nothing is sent yet. */
  public FarmClient connect(String address, String token) {
    return new FarmClient(
        new MainServiceConnection(clients, tls, parse(address), token, environment.restartWait()));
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
