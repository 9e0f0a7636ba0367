package devsoa.wsdl;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.time.Duration;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** Connects sockets to one server, with the trust and the timeouts of {@link SoapClients}. */
public final class Dialer {
  private final ServerAddress server;
  private final Duration connectTimeout;
  private final Duration timeout;
  private final @Nullable SSLSocketFactory tls;

  Dialer(
      ServerAddress server,
      Duration connectTimeout,
      Duration timeout,
      @Nullable SSLSocketFactory tls) {
    this.server = server;
    this.connectTimeout = connectTimeout;
    this.timeout = timeout;
    this.tls = tls;
  }

  public ServerAddress server() {
    return server;
  }

  /** False if this JVM is set to reach the server through a proxy, which a dialer does not do. */
  public boolean isDirect() {
    ProxySelector proxies = ProxySelector.getDefault();
    return proxies == null
        || proxies.select(server.url("")).stream().allMatch(Proxy.NO_PROXY::equals);
  }

  /** Connects a new socket, and returns what to talk through: itself, or TLS on top of it. */
  public Socket connect(Socket socket) throws IOException {
    socket.connect(
        new InetSocketAddress(server.host(), server.port()), (int) connectTimeout.toMillis());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) Math.min(timeout.toMillis(), Integer.MAX_VALUE));
    if (!server.secure()) {
      return socket;
    }
    SSLSocketFactory factory = tls != null ? tls : HttpsURLConnection.getDefaultSSLSocketFactory();
    SSLSocket secure = (SSLSocket) factory.createSocket(socket, server.host(), server.port(), true);
    SSLParameters parameters = secure.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    secure.setSSLParameters(parameters);
    secure.startHandshake();
    return secure;
  }
}
