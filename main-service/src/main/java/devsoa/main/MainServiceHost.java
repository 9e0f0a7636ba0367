package devsoa.main;

import devsoa.main.checkpoints.CheckpointStore;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RunLimits;
import devsoa.main.restart.PeerAwaiter;
import devsoa.main.restart.RunJournal;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.servers.ServerDrain;
import devsoa.main.servers.ServerProbe;
import devsoa.main.soap.GeneratedTypeMapper;
import devsoa.main.soap.MainEndpoint;
import devsoa.main.soap.SoapServerProbe;
import devsoa.main.storage.JsonCodec;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.host.SimulationServiceHost;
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
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One server's MainService. Construct the host, publish its {@link #endpoint}, and then call {@link
 * #start}.
 */
public final class MainServiceHost implements AutoCloseable {
  private static final Duration MEMBER_POLL_INTERVAL = Duration.ofMillis(20);

  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("coordination"));
  private final SimulationServiceHost simulation;
  private final RunRegistry runs;
  private final CheckpointStore checkpoints;
  private final ExperimentService experiments;
  private final ServerDrain drain;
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
      SimulationServiceHost simulation,
      SoapClients clients,
      String farmToken,
      MainServiceSettings settings)
      throws IOException {
    this.simulation = simulation;
    PartitionLauncher launcher = simulation.launcher();
    RunLimits limits = settings.limits();
    ModelDeployer models = new ModelDeployer(store, launcher, threads, limits.concurrentRuns());
    ServerProbe probe = new SoapServerProbe(clients, farmToken);
    DriverFactory drivers = new DriverFactory(settings.driverAddresses());
    runs =
        new RunRegistry(
            data.resolve("runs"),
            launcher.peers().self(),
            models,
            drivers,
            limits,
            settings.restartable());
    if (settings.restartable()) {
      threads.execute(RunJournal::warmUp);
    }
    checkpoints =
        new CheckpointStore(
            data.resolve("checkpoints"),
            store.limits(),
            limits.checkpointBytes(),
            CheckpointStore.IDLE_TIME);
    var dependencies =
        new ExperimentService.Dependencies(data, store, launcher, models, probe, clients, limits);
    experiments = settings.experiments().create(dependencies);
    drain =
        new ServerDrain(
            simulation,
            experiments.membership(),
            () ->
                Stream.concat(
                    runs.unfinishedWork().stream(), experiments.unfinishedWork().stream()));
    servers =
        new ServerDirectory(
            launcher, experiments.membership(), probe, drain, experiments.slotCount());
    endpoint =
        new MainEndpoint(models, runs, checkpoints, experiments, servers, drain, launcher.peers());
  }

  /** Prepares the JSON and SOAP mappings for the first run. Call it on a background thread. */
  public static void warmUp() {
    JsonCodec.prepare(RunRecord.class);
    GeneratedTypeMapper.warmUp();
  }

  /** The implementor to publish. The principal of a request is its user. */
  public MainPort endpoint() {
    return endpoint;
  }

  /**
   * Joins the farm, and resumes runs and experiments. Call it once the port is bound; it does not
   * block.
   */
  public void start() {
    experiments.start();
    CompletionCallbacks.whenDone(
        new PeerAwaiter(simulation.launcher(), threads).await(runs.peersOfRestored()),
        runs::startRestored);
  }

  /** This server's state as {@code listServers} gives it, such as joining, up or draining. */
  public String state() {
    return servers.state();
  }

  /** Waits until the farm has {@code count} members. Returns false on timeout or interruption. */
  public boolean awaitMembers(int count, Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (experiments.membership().members().size() < count) {
      if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(MEMBER_POLL_INTERVAL.toNanos());
    }
    return true;
  }

  /**
   * Stops the runs, experiments and simulators of users who have been removed, and keeps what they
   * stored. Work that other servers coordinate goes on, since its users belong to those servers.
   */
  public void cancelWorkOf(Predicate<String> removedUsers) {
    String reason = "Cancelled because its user was removed.";
    runs.cancelAll(removedUsers, reason);
    experiments.cancelAll(removedUsers, reason);
    simulation.cancelSimulators(removedUsers);
  }

  /** Completes when the server has been drained and has left its farm. */
  public CompletableFuture<Void> drained() {
    return drain.drained();
  }

  public void bindTo(MeterRegistry registry) {
    runs.bindTo(registry);
    experiments.bindTo(registry);
  }

  /**
   * Suspends or fails the runs under way, suspends experiments and leaves the farm. Call it while
   * peers can still reach this server.
   */
  @Override
  public void close() {
    drain.close();
    servers.close();
    experiments.suspend();
    runs.close();
    checkpoints.close();
    experiments.close();
    threads.shutdown();
  }
}
