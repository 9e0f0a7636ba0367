package devsoa.main;

import devsoa.main.drivers.DriverFactory;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RunLimits;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.servers.ServerProbe;
import devsoa.main.soap.GeneratedTypeMapper;
import devsoa.main.soap.MainEndpoint;
import devsoa.main.soap.SoapServerProbe;
import devsoa.main.storage.JsonCodec;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.MainPort;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** One server's MainService. Make it, publish its {@link #endpoint}, and then {@link #start}. */
public final class MainServiceHost implements AutoCloseable {
  private static final Duration MEMBER_CHECK = Duration.ofMillis(20);

  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("coordination"));
  private final RunRegistry runs;
  private final ExperimentService experiments;
  private final ServerDirectory servers;
  private final MainEndpoint endpoint;

  /**
   * Reads the runs and experiments that are stored under {@code data}.
   *
   * @throws IOException with a sentence for the operator
   */
  public MainServiceHost(
      Path data,
      ModelStore store,
      PartitionLauncher farm,
      SoapClients clients,
      String farmToken,
      MainServiceSettings settings)
      throws IOException {
    RunLimits limits = settings.limits();
    ModelDeployer models = new ModelDeployer(store, farm, threads, limits.concurrentRuns());
    ServerProbe inquiry = new SoapServerProbe(clients, farmToken);
    runs =
        new RunRegistry(
            data.resolve("runs"), models, new DriverFactory(settings.driverAddresses()), limits);
    experiments =
        settings
            .experiments()
            .create(new ExperimentService.Dependencies(data, store, farm, models, inquiry, limits));
    servers = new ServerDirectory(farm, experiments.membership(), inquiry, experiments.slotCount());
    endpoint = new MainEndpoint(models, runs, experiments, servers, farm.peers());
  }

  /** Loads what the first run would otherwise wait for. For a background thread. */
  public static void warmUp() {
    JsonCodec.prepare(RunRecord.class);
    GeneratedTypeMapper.warmUp();
  }

  /** The implementor to publish. The principal of a request is its user. */
  public MainPort endpoint() {
    return endpoint;
  }

  /** Joins the farm and resumes experiments. Call it once the port listens; it does not block. */
  public void start() {
    experiments.start();
  }

  /** Whether the farm came to have that many members in that time. */
  public boolean awaitMembers(int count, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (experiments.membership().members().size() < count) {
      if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(MEMBER_CHECK.toNanos());
    }
    return true;
  }

  /** Completes when the server has been drained and has left its farm. */
  public CompletableFuture<Void> drained() {
    return servers.drained();
  }

  public void bindTo(MeterRegistry registry) {
    runs.bindTo(registry);
    experiments.bindTo(registry);
  }

  /**
   * Fails runs under way, suspends experiments and leaves the farm. Call it while peers can still
   * reach this server.
   */
  @Override
  public void close() {
    servers.close();
    experiments.suspend();
    runs.close();
    experiments.close();
    threads.shutdown();
  }
}
