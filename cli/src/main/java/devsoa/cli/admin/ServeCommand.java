package devsoa.cli.admin;

import static java.util.Objects.requireNonNullElse;

import devsoa.cli.flags.FlagConverter;
import devsoa.cli.flags.LimitFlags;
import devsoa.cli.flags.MemoryFlag;
import devsoa.cli.terminal.CommandContext;
import devsoa.client.UserEnvironment;
import devsoa.common.DevsoaException;
import devsoa.common.PemCertificates;
import devsoa.experiments.cluster.ClusterAddress;
import devsoa.experiments.cluster.JoinSettings;
import devsoa.main.drivers.DriverAllowList;
import devsoa.server.AdvertisedAddresses;
import devsoa.server.BindAddress;
import devsoa.server.DataFolder;
import devsoa.server.DevsoaServer;
import devsoa.server.ServerLimits;
import devsoa.server.ServerSettings;
import devsoa.server.access.AccessTokens;
import devsoa.server.access.TlsFolder;
import devsoa.server.http.HttpPort;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code devsoa serve}: runs one server until it is stopped or drained. */
@Command(
    name = "serve",
    description =
        "Run a server until it is stopped. Its token is DEVSOA_TOKEN, or else ~/.devsoa/token, which the first start makes.",
    footer = {
      "  devsoa serve --port 8081 --peers 127.0.0.1:8082",
      "  devsoa serve --bind 0.0.0.0 --tls farm/lab2 --public-url https://lab2:8080 --join lab1:8080"
    })
public final class ServeCommand implements Runnable {

  static final int DEFAULT_PORT = 8080;
  private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

  private final CommandContext context;
  private final LimitFlags limits = new LimitFlags();
  private final CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = FlagConverter.Port.class,
      description = "For both services; 0 takes a free one. Default: 8080.")
  int port = DEFAULT_PORT;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The interface to listen on. Default: 127.0.0.1.")
  String bind = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Holds uploads, runs and users. Default: ~/.devsoa/data, or data-PORT for another port.")
  @Nullable Path data;

  @Option(
      names = "--peers",
      paramLabel = "A,B,...",
      hideParamSyntax = true,
      split = ",",
      description = "The servers that this one may call.")
  List<ServerAddress> peers = new ArrayList<>();

  @Option(
      names = "--join",
      paramLabel = "A,B,...",
      hideParamSyntax = true,
      split = ",",
      description =
          "Join the farm of these servers; its own address forms one. Members count as peers.")
  List<ServerAddress> join = new ArrayList<>();

  @Option(
      names = "--cluster-port",
      paramLabel = "PORT",
      converter = FlagConverter.Port.class,
      description = "Where members of the farm hear from each other. Default: a free one.")
  int clusterPort;

  @Option(
      names = "--cluster-address",
      paramLabel = "HOST[:PORT]",
      converter = FlagConverter.HostAndPort.class,
      description = "How other members reach the cluster port, as behind NAT or a port mapping.")
  @Nullable ClusterAddress clusterAddress;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "How others reach this server's services, as behind a proxy or a port mapping.")
  @Nullable ServerAddress publicUrl;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "Speak TLS, with this server's folder from `devsoa certs`.")
  @Nullable Path tls;

  @Option(
      names = "--allow-plain-http",
      description =
          "Listen beyond loopback without TLS. Tokens then cross the network in the clear.")
  boolean allowPlainHttp;

  @Option(
      names = "--sandbox",
      paramLabel = "MODE",
      description = "auto, require or off. Default: auto on loopback, require beyond it.")
  SandboxSettings.@Nullable Mode sandbox;

  @Option(
      names = "--allow-network",
      description = "Let models in the sandbox use this machine's network.")
  boolean allowNetwork;

  @Option(
      names = "--allow-read",
      paramLabel = "PATH",
      description = "Let models in the sandbox read this. Repeatable.")
  List<Path> readable = new ArrayList<>();

  @Option(
      names = "--allow-write",
      paramLabel = "PATH",
      description =
          "Let models in the sandbox read and write this file, folder or device. Repeatable.")
  List<Path> writable = new ArrayList<>();

  @Option(
      names = "--allow-driver",
      paramLabel = "HOST:PORT",
      description = "An address that drivers may use; PORT may be LOW-HIGH or *. Repeatable.")
  List<String> drivers = new ArrayList<>();

  @Option(
      names = "--peer-link",
      paramLabel = "MODE",
      description =
          "auto (a WebSocket where one gets through) or soap, between servers. Default: auto.")
  LinkTransport peerLink = LinkTransport.AUTO;

  @Mixin MemoryFlag memory = new MemoryFlag();

  public ServeCommand(CommandContext context) {
    this.context = context;
    spec = CommandSpec.forAnnotatedObject(this, CommandLine.defaultFactory());
    limits.addTo(spec, Integer.MAX_VALUE);
  }

  /** The picocli model of this command, with the limit flags added. */
  public CommandSpec spec() {
    return spec;
  }

  /** The default data folder. It depends on the port, so that servers on one machine differ. */
  static Path defaultData(UserEnvironment user, int port) {
    return user.folder().resolve(port == DEFAULT_PORT ? "data" : "data-" + port);
  }

  @Override
  public void run() {
    if (clusterAddress != null && join.isEmpty()) {
      throw DevsoaException.usage("--cluster-address is for a member of a farm: give --join too.");
    }
    InetAddress host = resolveBindAddress();
    SSLContext secure = tls == null ? null : new TlsFolder(tls).context();
    SSLContext trust =
        secure != null
            ? secure
            : context.environment().caCertificate().map(PemCertificates::sslContext).orElse(null);
    CompletableFuture<Void> stop = new CompletableFuture<>();
    context.signal().onSignalExitNormally(() -> stop.complete(null));
    try (HttpPort httpPort = new HttpPort(host, port, secure);
        SoapClients clients = new SoapClients(trust)) {
      ServerSettings settings = settings(host, httpPort.number(), secure);
      String token = ownerToken();
      try (DevsoaServer server = new DevsoaServer(httpPort, settings, token, clients)) {
        server.warmUpAndOpen();
        warnOfExposure(host, token, settings);
        LOG.info("The data folder is {}", settings.data().root());
        String address = describeAddress(httpPort.number(), settings);
        context.terminal().print(spec.root().version()[0] + " is listening on " + address + "\n");
        CompletableFuture.anyOf(stop, server.drained()).join();
        LOG.info("Shutting down");
      }
    }
    LOG.info("Stopped");
  }

  /** The token of the server's owner and of its farm. The first start creates it. */
  private String ownerToken() {
    UserEnvironment user = context.environment();
    if (user.givenToken().isEmpty() && AccessTokens.createFileIfAbsent(user.tokenFile())) {
      LOG.info("Made a token in {}, where this user's clients find it", user.tokenFile());
    }
    return user.givenToken().or(user::localToken).orElseThrow();
  }

  private String describeAddress(int boundPort, ServerSettings settings) {
    String own = settings.self().url("").toString();
    return publicUrl == null ? own : bind + ":" + boundPort + " as " + own;
  }

  private InetAddress resolveBindAddress() {
    InetAddress host;
    try {
      host = InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw DevsoaException.usage("--bind: '" + bind + "' is not an address of this machine.", e);
    }
    if (!host.isLoopbackAddress() && tls == null && !allowPlainHttp) {
      throw DevsoaException.usage(
          "Listening on "
              + bind
              + " without TLS would send tokens over the network in the clear."
              + " Give --tls a folder from `devsoa certs`, or accept that with --allow-plain-http.");
    }
    return host;
  }

  private ServerSettings settings(InetAddress host, int boundPort, @Nullable SSLContext secure) {
    for (Path granted : Stream.concat(readable.stream(), writable.stream()).toList()) {
      if (Files.notExists(granted)) {
        throw DevsoaException.usage(
            "There is no " + granted + " to grant to the sandbox. Check the path.");
      }
    }
    SandboxSettings.Mode defaultMode =
        host.isLoopbackAddress() ? SandboxSettings.Mode.AUTO : SandboxSettings.Mode.REQUIRE;
    BindAddress bound = new BindAddress(bind, host, boundPort, tls != null);
    AdvertisedAddresses advertised =
        new AdvertisedAddresses(
            bound,
            Stream.concat(join.stream(), peers.stream()).toList(),
            publicUrl,
            clusterAddress,
            clusterPort,
            tls == null ? null : new TlsFolder(tls).names());
    advertised.checkCertificate(!join.isEmpty()).ifPresent(LOG::warn);
    ServerAddress self = advertised.services();
    try {
      ServerLimits chosen = memory.fit(limits);
      DriverAllowList allowed = DriverAllowList.of(drivers);
      JoinSettings farm =
          join.isEmpty()
              ? null
              : new JoinSettings(
                  bound.normalize(join, self), bind, clusterPort, advertised.cluster(), secure);
      return new ServerSettings(
          self,
          publicUrl,
          bound.normalize(peers, self),
          peerLink,
          DataFolder.open(data != null ? data : defaultData(context.environment(), port)),
          chosen,
          new SandboxSettings(
              requireNonNullElse(sandbox, defaultMode), allowNetwork, readable, writable),
          allowed,
          farm,
          true);
    } catch (IllegalArgumentException e) {
      throw DevsoaException.usage(String.valueOf(e.getMessage()), e);
    }
  }

  private void warnOfExposure(InetAddress host, String token, ServerSettings settings) {
    if (!host.isLoopbackAddress() && tls == null) {
      LOG.warn("There is no TLS: anyone on the network can read tokens, models and results");
    }
    if (!host.isLoopbackAddress() && token.length() < 16) {
      LOG.warn("The token is short enough to be guessed; use 32 random characters or more");
    }
    if (settings.sandbox().mode() == SandboxSettings.Mode.OFF) {
      LOG.warn("The sandbox is off: any user's model can do all that this server's account can");
    }
  }
}
