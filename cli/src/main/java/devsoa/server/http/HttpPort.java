package devsoa.server.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import devsoa.client.errors.DevsoaException;
import devsoa.server.access.Authenticator;
import devsoa.simulation.links.ExpressLane;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.servlet.ServletHolder;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.server.handler.SizeLimitHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * A server's one port. It is bound first, so that its number is known before anything is served.
 */
public final class HttpPort implements AutoCloseable {

  /** Each waiting call, such as a long poll, holds one. */
  private static final int MAX_THREADS = 2000;

  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);

  private final Server jetty;
  private final ServerConnector connector;
  private final @Nullable SSLContext tls;

  private HttpPort(Server jetty, ServerConnector connector, @Nullable SSLContext tls) {
    this.tls = tls;
    this.jetty = jetty;
    this.connector = connector;
  }

  /** Takes the port; 0 takes a free one. With a TLS context it speaks only TLS. */
  public static HttpPort bind(InetAddress host, int port, @Nullable SSLContext tls) {
    QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
    threads.setName("devsoa-http");
    threads.setDaemon(true);
    threads.setStopTimeout(1000);
    Server jetty = new Server(threads);
    ServerConnector connector = new ServerConnector(jetty, 1, -1, new ConnectionFactory[0]);
    connector.setHost(host.getHostAddress());
    connector.setPort(port);
    connector.setAcceptQueueSize(1024);
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    try {
      connector.open();
    } catch (IOException e) {
      throw new DevsoaException(
          DevsoaException.Kind.FARM,
          "Cannot listen on %s:%d (%s). Give another --port or --bind."
              .formatted(
                  host.getHostAddress(), port, requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
    jetty.addConnector(connector);
    return new HttpPort(jetty, connector, tls);
  }

  public int number() {
    return connector.getLocalPort();
  }

  public void serve(
      SoapServlet services,
      ExpressLane lane,
      Authenticator gate,
      RequestLimits limits,
      Supplier<String> metrics) {
    ServletContextHandler context = new ServletContextHandler();
    ServletHolder holder = new ServletHolder(services);
    holder.setInitOrder(0);
    context.addServlet(holder, "/devsoa/*");
    // This one catches the requests that do not declare their length.
    SizeLimitHandler sized = new SizeLimitHandler(limits.maxBytes(), -1);
    sized.setHandler(context);
    jetty.setHandler(new AuthHandler(sized, gate, limits.maxBytes(), metrics));
    protocols(new ExpressDetector(lane, limits)).forEach(connector::addConnectionFactory);
    LifeCycle.start(jetty);
  }

  /** In the order in which they get a connection. */
  private List<ConnectionFactory> protocols(ExpressDetector express) {
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    configuration.setOutputBufferSize(64 << 10);
    ConnectionFactory lane = new DetectorConnectionFactory(express);
    ConnectionFactory http = new HttpConnectionFactory(configuration);
    if (tls == null) {
      return List.of(lane, http);
    }
    // Clients check the name. A health check may well ask by address.
    configuration.addCustomizer(new SecureRequestCustomizer(false));
    SslContextFactory.Server certificates = new SslContextFactory.Server();
    certificates.setSslContext(tls);
    return List.of(
        new TlsOnlyDetector(new SslConnectionFactory(certificates, lane.getProtocol())),
        lane,
        http);
  }

  @Override
  public void close() {
    LifeCycle.stop(jetty);
    connector.close();
  }

  /** Tells a client that speaks plain HTTP what is wrong, without reading its request. */
  private static final class TlsOnlyDetector extends DetectorConnectionFactory {
    TlsOnlyDetector(SslConnectionFactory secure) {
      super(secure);
    }

    @Override
    protected void nextProtocol(Connector connector, EndPoint client, ByteBuffer received) {
      String refusal =
          "HTTP/1.1 426 Upgrade Required\r\nConnection: close\r\n\r\nThis port speaks TLS: use https.\n";
      client.write(Callback.from(client::close), ByteBuffer.wrap(refusal.getBytes(US_ASCII)));
    }
  }
}
