package devsoa.simulation;

import devsoa.uploads.ModelStore;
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
public final class SimulationHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SimulationHost.class);
  private static final long ROUND_MILLIS = 500;

  private final Site site;
  private final Sandbox sandbox;
  private final ExecutorService background;
  private final HostedShares shares;
  private final SimulatorRuns simulators;
  private final Farm farm;
  private final SimulationEndpoint endpoint;
  private final ExpressLane express;
  private final CountDownLatch closed = new CountDownLatch(1);

  private SimulationHost(Site site, Sandbox sandbox, ExecutorService background, String farmToken) {
    this.site = site;
    this.sandbox = sandbox;
    this.background = background;
    shares = new HostedShares(site);
    simulators = new SimulatorRuns(site, shares);
    farm = new Farm(site, shares);
    FarmOperations operations = new FarmOperations(site, shares);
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
  public static SimulationHost start(
      Path scratch,
      ModelStore store,
      Peers peers,
      SoapClients clients,
      String farmToken,
      WorkerLimits limits,
      SandboxSettings settings)
      throws IOException {
    return start(
        WorkerProgram.installed(), scratch, store, peers, clients, farmToken, limits, settings);
  }

  static SimulationHost start(
      WorkerProgram program,
      Path scratch,
      ModelStore store,
      Peers peers,
      SoapClients clients,
      String farmToken,
      WorkerLimits limits,
      SandboxSettings settings)
      throws IOException {
    Sandbox sandbox =
        Sandbox.probe(settings, program.files(), System.getenv().getOrDefault("PATH", ""));
    Path folder = Files.createDirectories(scratch).toRealPath();
    Scratch.deleteLeftovers(folder);
    ExecutorService background = Executors.newCachedThreadPool(Threads.named("farm"));
    WorkerCommand command = new WorkerCommand(program, sandbox, limits);
    WorkerPool pool =
        new WorkerPool(folder, command, limits, sandbox.isActive(), peers.self(), background);
    Switchboard switchboard = new Switchboard(peers, clients, farmToken, limits, background);
    Site site =
        new Site(
            peers, store, pool, switchboard, new Traffic(), limits, sandbox.isActive(), background);
    SimulationHost host = new SimulationHost(site, sandbox, background, farmToken);
    pool.tidy();
    Threads.named("rounds").newThread(host::makeRounds).start();
    return host;
  }

  /** For coordinators on this server. */
  public Farm farm() {
    return farm;
  }

  /** To be published at {@code /devsoa/SimulationService}, behind authentication. */
  public SimulationEndpoint endpoint() {
    return endpoint;
  }

  /** To be offered each connection first. */
  public ExpressLane express() {
    return express;
  }

  public Traffic traffic() {
    return site.traffic();
  }

  /** What the operator should be told at start: that the sandbox was wanted and is not there. */
  public Optional<String> sandboxNotice() {
    return sandbox.notice();
  }

  public void bindTo(MeterRegistry registry) {
    Gauge.builder("devsoa.shares", shares, HostedShares::size)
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
    site.traffic().bindTo(registry);
  }

  private void makeRounds() {
    try {
      while (!closed.await(ROUND_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          shares.tidy();
          simulators.tidy();
          site.pool().tidy();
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
