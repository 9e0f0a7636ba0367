package devsoa.simulation.host;

import devsoa.simulation.DaemonThreads;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.links.ExpressLane;
import devsoa.simulation.links.LinkMetrics;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.simulation.partitions.PartitionRegistry;
import devsoa.simulation.partitions.ServerContext;
import devsoa.simulation.simulators.SimulatorRunRegistry;
import devsoa.simulation.soap.PeerOperations;
import devsoa.simulation.soap.SimulationEndpoint;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.ScratchFolder;
import devsoa.simulation.workers.WorkerCommand;
import devsoa.simulation.workers.WorkerInstallation;
import devsoa.simulation.workers.WorkerPool;
import devsoa.simulation.workers.WorkerSandbox;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.SoapClients;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The simulation layer of one server, assembled. Closing it ends every worker. */
public final class SimulationServiceHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SimulationServiceHost.class);
  private static final long ROUND_MILLIS = 500;

  private final ServerContext site;
  private final WorkerSandbox sandbox;
  private final ExecutorService background;
  private final PartitionRegistry shares;
  private final SimulatorRunRegistry simulators;
  private final PartitionLauncher launcher;
  private final SimulationEndpoint endpoint;
  private final ExpressLane express;
  private final CountDownLatch closed = new CountDownLatch(1);

  private SimulationServiceHost(
      ServerContext site, WorkerSandbox sandbox, ExecutorService background, String farmToken) {
    this.site = site;
    this.sandbox = sandbox;
    this.background = background;
    shares = new PartitionRegistry(site);
    simulators = new SimulatorRunRegistry(site, shares);
    launcher = new PartitionLauncher(site, shares);
    PeerOperations operations = new PeerOperations(site, shares);
    endpoint = new SimulationEndpoint(site, shares, simulators, operations);
    express = new ExpressLane(operations, farmToken);
  }

  /**
   * Starts the layer, and with it the first worker, so it pays to do this early.
   *
   * @param scratch a folder for this server alone; what an earlier server left there is deleted
   * @param farmToken the credential that this server shows to its peers
   * @throws IOException with a sentence for the operator, such as that the sandbox is missing
   */
  public static SimulationServiceHost start(
      Path scratch,
      ModelStore store,
      PermittedPeers peers,
      SoapClients clients,
      String farmToken,
      WorkerLimits limits,
      SandboxSettings settings)
      throws IOException {
    return start(
        WorkerInstallation.installed(),
        scratch,
        store,
        peers,
        clients,
        farmToken,
        limits,
        settings);
  }

  static SimulationServiceHost start(
      WorkerInstallation program,
      Path scratch,
      ModelStore store,
      PermittedPeers peers,
      SoapClients clients,
      String farmToken,
      WorkerLimits limits,
      SandboxSettings settings)
      throws IOException {
    WorkerSandbox sandbox =
        WorkerSandbox.probe(settings, program.files(), System.getenv().getOrDefault("PATH", ""));
    Path folder = Files.createDirectories(scratch).toRealPath();
    ScratchFolder.deleteLeftovers(folder);
    ExecutorService background = Executors.newCachedThreadPool(DaemonThreads.named("farm"));
    WorkerCommand command = new WorkerCommand(program, sandbox, limits);
    WorkerPool pool =
        new WorkerPool(folder, command, limits, sandbox.isActive(), peers.self(), background);
    PeerClientFactory switchboard =
        new PeerClientFactory(peers, clients, farmToken, limits, background);
    ServerContext site =
        new ServerContext(
            peers,
            store,
            pool,
            switchboard,
            new LinkMetrics(),
            limits,
            sandbox.isActive(),
            background);
    SimulationServiceHost host = new SimulationServiceHost(site, sandbox, background, farmToken);
    pool.maintain();
    DaemonThreads.named("rounds").newThread(host::makeRounds).start();
    return host;
  }

  /** For coordinators on this server. */
  public PartitionLauncher launcher() {
    return launcher;
  }

  /** To be published at {@code /devsoa/SimulationService}, behind authentication. */
  public SimulationEndpoint endpoint() {
    return endpoint;
  }

  /** To be offered each connection first. */
  public ExpressLane express() {
    return express;
  }

  public LinkMetrics linkMetrics() {
    return site.linkMetrics();
  }

  /** What the operator should be told at start: that the sandbox was wanted and is not there. */
  public Optional<String> sandboxNotice() {
    return sandbox.notice();
  }

  public void bindTo(MeterRegistry registry) {
    Gauge.builder("devsoa.shares", shares, PartitionRegistry::size)
        .description("Shares of runs that this server holds")
        .register(registry);
    Gauge.builder("devsoa.workers.busy", site.pool(), WorkerPool::inUse)
        .description("Workers that serve a run")
        .register(registry);
    Gauge.builder("devsoa.workers.idle", site.pool(), WorkerPool::idle)
        .description("Workers that are kept ready")
        .register(registry);
    FunctionCounter.builder("devsoa.workers.started", site.pool(), WorkerPool::started)
        .description("Worker processes started")
        .register(registry);
    site.linkMetrics().bindTo(registry);
  }

  private void makeRounds() {
    try {
      while (!closed.await(ROUND_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          shares.supervise();
          simulators.removeExpired();
          site.pool().maintain();
        } catch (RuntimeException e) {
          LOG.error("A round of the workers failed, and will be made again", e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    shares.abandon();
    site.pool().close();
    background.shutdownNow();
  }
}
