package devsoa.server;

import devsoa.common.DevsoaException;
import devsoa.common.LocalServers;
import devsoa.experiments.cluster.JoinSettings;
import devsoa.main.MainServiceHost;
import devsoa.main.drivers.DriverAllowList;
import devsoa.server.access.AccessTokens;
import devsoa.server.http.HttpPort;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.uploads.files.FolderDeleter;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.SimulationPort;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Servers inside this process, on real loopback ports, with a temporary data folder and a token
 * that nobody else has. Their workers have no sandbox: they run the user's own model.
 */
public final class LocalFarm implements LocalServers {

  private static final Logger LOG = LoggerFactory.getLogger(LocalFarm.class);
  private static final Duration FORM_TIMEOUT = Duration.ofSeconds(60);

  private final String token = AccessTokens.create();
  private final Path folder;
  private final List<HttpPort> ports = new ArrayList<>();
  private final List<ServerAddress> addresses = new ArrayList<>();
  private final List<DevsoaServer> servers = new ArrayList<>();
  private final SoapClients clients = new SoapClients();
  private boolean formed;

  /** Starts the servers, each a peer of all the others. */
  public LocalFarm(int count, ServerLimits limits) {
    try {
      folder = Files.createTempDirectory("devsoa-");
    } catch (IOException e) {
      throw DevsoaException.file(
          "make a folder for local servers in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    try {
      startServers(count, limits);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void startServers(int count, ServerLimits limits) {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    for (int i = 0; i < count; i++) {
      ports.add(new HttpPort(loopback, 0, null));
      addresses.add(new ServerAddress(false, loopback.getHostAddress(), ports.get(i).number(), ""));
    }
    JoinSettings join =
        count == 1
            ? null
            : new JoinSettings(addresses.subList(0, 1), loopback.getHostAddress(), 0, null);
    for (int i = 0; i < count; i++) {
      DataFolder data = DataFolder.open(folder.resolve("server" + (i + 1)));
      ServerSettings settings =
          new ServerSettings(
              addresses.get(i),
              null,
              addresses,
              LinkTransport.AUTO,
              data,
              limits,
              SandboxSettings.OFF,
              DriverAllowList.ANY,
              join,
              false);
      servers.add(new DevsoaServer(ports.get(i), settings, token, clients));
    }
    DevsoaServer first = servers.get(0);
    BackgroundInitializer.start(first::warmUpCompiler, MainServiceHost::warmUp);
    servers.forEach(DevsoaServer::open);
    if (count > 1) {
      BackgroundInitializer.start(
          () -> clients.prepare(SimulationPort.class),
          first::warmUpLinks,
          () -> servers.forEach(DevsoaServer::publishSimulationService));
    }
    first.publishMainService();
  }

  @Override
  public List<String> addresses() {
    return addresses.stream().map(ServerAddress::toString).toList();
  }

  @Override
  public String token() {
    return token;
  }

  @Override
  public synchronized void formFarm() {
    if (!formed) {
      servers.forEach(DevsoaServer::joinFarm);
      formed = true;
    }
    if (servers.size() > 1 && !servers.get(0).awaitMembers(servers.size(), FORM_TIMEOUT)) {
      throw DevsoaException.farm(
          "The local servers did not form a farm within "
              + FORM_TIMEOUT.toSeconds()
              + " s. Run again with DEVSOA_LOG=info to see why.");
    }
  }

  /** Closes the coordinator first, so that it can end its runs while the other servers answer. */
  @Override
  public void close() {
    servers.stream().limit(1).forEach(DevsoaServer::close);
    servers.parallelStream().forEach(DevsoaServer::close);
    ports.forEach(HttpPort::close);
    clients.close();
    try {
      FolderDeleter.deleteRecursively(folder);
    } catch (IOException e) {
      if (Files.exists(folder)) {
        LOG.warn("The temporary folder {} could not be removed: {}", folder, e.toString());
      }
    }
  }
}
