package devsoa.server;

import devsoa.common.DevsoaException;
import devsoa.experiments.ExperimentServiceHost;
import devsoa.main.MainServiceHost;
import devsoa.main.MainServiceSettings;
import devsoa.server.access.Authenticator;
import devsoa.server.access.RemovedUserWatcher;
import devsoa.server.access.UsersFile;
import devsoa.server.http.HttpPort;
import devsoa.server.http.MonitoringPages;
import devsoa.server.http.SoapServlet;
import devsoa.simulation.host.SimulationServiceHost;
import devsoa.simulation.links.PeerSettings;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.workers.WorkerInstallation;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.SimulationPort;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running server: the model store, SimulationService and MainService behind one port. */
public final class DevsoaServer implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(DevsoaServer.class);

  /** A stack: the resource that was opened last is closed first. */
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  private final ModelStore store;
  private final SimulationServiceHost simulation;
  private final MainServiceHost main;
  private final SoapServlet services;
  private final HttpPort port;
  private final ServerSettings settings;
  private final SoapClients clients;
  private final PrometheusExporter metrics;
  private final Authenticator authenticator;
  private volatile boolean closed;

  /**
   * Assembles a server, which takes ownership of the port. It answers no request until {@link
   * #open} or {@link #warmUpAndOpen} is called.
   *
   * @param token the token of the server's owner and of its farm
   * @param clients used to call its peers
   */
  public DevsoaServer(HttpPort port, ServerSettings settings, String token, SoapClients clients) {
    this.port = port;
    this.settings = settings;
    this.clients = clients;
    DataFolder data = settings.data();
    ServerLimits limits = settings.limits();
    resources.push(port);
    try {
      resources.addLast(data.lock());
      store = new ModelStore(data.models(), limits.uploads());
      PermittedPeers peers = new PermittedPeers(settings.self(), settings.peers());
      simulation =
          new SimulationServiceHost(
              WorkerInstallation.installed(),
              data.scratch(),
              store,
              new PeerSettings(peers, clients, token, settings.peerLink()),
              limits.workers(),
              settings.sandbox());
      resources.push(simulation);
      main =
          new MainServiceHost(
              data.root(),
              store,
              simulation,
              clients,
              token,
              new MainServiceSettings(
                  limits.runs(),
                  settings.drivers(),
                  dependencies -> new ExperimentServiceHost(dependencies, settings.join(), token),
                  settings.restartable()));
      resources.push(main);
      services =
          new SoapServlet(
              Map.of("MainService", main.endpoint(), "SimulationService", simulation.endpoint()),
              limits.requests(),
              settings.publicAddress());
      metrics = new PrometheusExporter(List.of(simulation::bindTo, main::bindTo));
      resources.push(metrics);
      UsersFile users = data.users();
      authenticator = new Authenticator(token, users);
      RemovedUserWatcher removedUsers = new RemovedUserWatcher(users, main::cancelWorkOf);
      resources.push(removedUsers);
      removedUsers.start();
    } catch (IOException e) {
      close();
      throw new DevsoaException(DevsoaException.Kind.FARM, String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Starts to serve requests. Connections made since the port was bound wait until now. */
  public void open() {
    port.serve(
        services,
        simulation.webSockets(),
        authenticator,
        settings.limits().requests(),
        new MonitoringPages(this::state, metrics::scrape));
  }

  private String state() {
    return closed ? "leaving" : main.state();
  }

  /**
   * Starts a stand-alone server: publishes both services, begins to join the farm, and opens the
   * port. The port comes last, so that the first request finds the services and the true state.
   */
  public void warmUpAndOpen() {
    BackgroundInitializer.start(
        this::warmUpCompiler,
        this::warmUpLinks,
        MainServiceHost::warmUp,
        () -> clients.prepare(SimulationPort.class));
    publishMainService();
    publishSimulationService();
    joinFarm();
    open();
    simulation.sandboxNotice().ifPresent(LOG::warn);
  }

  void publishMainService() {
    services.publish("MainService");
  }

  void publishSimulationService() {
    services.publish("SimulationService");
  }

  void warmUpLinks() {
    simulation.warmUpLinks();
  }

  void warmUpCompiler() {
    store.warmUp();
  }

  /** Joins its farm if it has one, and resumes its runs and experiments. Does not block. */
  void joinFarm() {
    main.start();
  }

  boolean awaitMembers(int count, Duration timeout) {
    return main.awaitMembers(count, timeout);
  }

  /** Completes when the server has been drained, and has nothing more to do. */
  public CompletableFuture<Void> drained() {
    return main.drained();
  }

  /**
   * Suspends or fails the active runs while clients can still be told, then stops the workers and
   * the port.
   */
  @Override
  public void close() {
    closed = true;
    synchronized (resources) {
      while (!resources.isEmpty()) {
        try {
          resources.pop().close();
        } catch (Exception e) {
          LOG.error("A part of the server did not stop in order; the others are still stopped", e);
        }
      }
    }
  }
}
