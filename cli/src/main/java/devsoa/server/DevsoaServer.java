package devsoa.server;

import devsoa.client.errors.DevsoaException;
import devsoa.experiments.ExperimentHost;
import devsoa.main.MainServiceHost;
import devsoa.main.MainServiceSettings;
import devsoa.server.access.Authenticator;
import devsoa.server.http.HttpPort;
import devsoa.server.http.SoapServlet;
import devsoa.simulation.host.SimulationServiceHost;
import devsoa.simulation.links.PermittedPeers;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.SoapClients;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running server: the store, the simulation layer and the main service behind one port. */
public final class DevsoaServer implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(DevsoaServer.class);

  /** What was started last is stopped first. */
  private final Deque<AutoCloseable> parts;

  private final ModelStore store;
  private final SimulationServiceHost simulation;
  private final MainServiceHost main;
  private final SoapServlet services;
  private final Runnable opening;

  private DevsoaServer(
      Deque<AutoCloseable> parts,
      HttpPort port,
      ServerSettings settings,
      String token,
      SoapClients clients)
      throws IOException {
    this.parts = parts;
    DataFolder data = settings.data();
    ServerLimits limits = settings.limits();
    store = new ModelStore(data.models(), limits.uploads());
    PermittedPeers peers = new PermittedPeers(settings.self(), settings.peers());
    simulation =
        SimulationServiceHost.start(
            data.scratch(), store, peers, clients, token, limits.workers(), settings.sandbox());
    parts.push(simulation);
    main =
        new MainServiceHost(
            data.root(),
            store,
            simulation.launcher(),
            clients,
            token,
            new MainServiceSettings(
                limits.runs(),
                settings.drivers(),
                dependencies -> new ExperimentHost(dependencies, settings.join(), token)));
    parts.push(main);
    services =
        new SoapServlet(
            Map.of("MainService", main.endpoint(), "SimulationService", simulation.endpoint()),
            limits.requests(),
            settings.publicAddress());
    PrometheusExporter metrics = new PrometheusExporter(List.of(simulation::bindTo, main::bindTo));
    parts.push(metrics);
    Authenticator gate = new Authenticator(token, data.users());
    opening =
        () -> port.serve(services, simulation.express(), gate, limits.requests(), metrics::scrape);
  }

  /**
   * Assembles a server on a port, which is its to close from now on. It answers once {@link #open}.
   *
   * @param token the credential of its owner and of its farm
   * @param clients for calling its peers
   */
  public static DevsoaServer start(
      HttpPort port, ServerSettings settings, String token, SoapClients clients) {
    Deque<AutoCloseable> parts = new ArrayDeque<>(List.of(port));
    try {
      parts.addLast(settings.data().lock());
      return new DevsoaServer(parts, port, settings, token, clients);
    } catch (IOException e) {
      stop(parts);
      throw new DevsoaException(DevsoaException.Kind.FARM, String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      stop(parts);
      throw e;
    }
  }

  /** Begins to answer. Callers that came since the port was bound have been waiting for this. */
  public void open() {
    opening.run();
  }

  /** Makes MainService ready now, rather than at its first call. */
  public void prepareToCoordinate() {
    services.publish("MainService");
  }

  /** Makes SimulationService ready now, rather than at its first call. */
  public void prepareToBeCalled() {
    services.publish("SimulationService");
  }

  /** Loads the compiler now, rather than for the first model. */
  public void prepareToCompile() {
    store.warmUp();
  }

  /** Joins its farm if it has one, and resumes its experiments. Does not block. */
  public void begin() {
    main.start();
  }

  boolean awaitMembers(int count, Duration patience) {
    return main.awaitMembers(count, patience);
  }

  /** Completes when the server has been drained, and has nothing more to do. */
  public CompletableFuture<Void> drained() {
    return main.drained();
  }

  /** Tells that the sandbox was wanted and is not there. */
  public Optional<String> sandboxNotice() {
    return simulation.sandboxNotice();
  }

  /**
   * Fails the runs under way while clients can still hear of it, then ends workers and the port.
   */
  @Override
  public void close() {
    stop(parts);
  }

  private static void stop(Deque<AutoCloseable> parts) {
    synchronized (parts) {
      while (!parts.isEmpty()) {
        try {
          parts.pop().close();
        } catch (Exception e) {
          LOG.error("A part of the server did not stop in order; the others are still stopped", e);
        }
      }
    }
  }
}
