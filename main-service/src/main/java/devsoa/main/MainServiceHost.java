package devsoa.main;

import devsoa.experiments.ExperimentRegistry;
import devsoa.experiments.cluster.ClusterMembership;
import devsoa.experiments.trials.LocalTrialDispatcher;
import devsoa.experiments.trials.TrialDispatcher;
import devsoa.experiments.trials.TrialRunner;
import devsoa.experiments.trials.TrialSlots;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.requests.RunLimits;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.FarmMembership;
import devsoa.main.servers.JoinSettings;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.servers.ServerProbe;
import devsoa.main.soap.MainEndpoint;
import devsoa.main.soap.SoapServerProbe;
import devsoa.main.storage.JsonCodec;
import devsoa.main.threads.DaemonThreadFactory;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.MainPort;
import io.micrometer.core.instrument.Gauge;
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
      Executors.newCachedThreadPool(new DaemonThreadFactory("coordination"));
  private final RunRegistry runs;
  private final TrialSlots slots;
  private final FarmMembership membership;
  private final ExperimentRegistry experiments;
  private final ServerDirectory servers;
  private final MainEndpoint endpoint;

  /**
   * Takes up the runs and experiments under {@code data}. No class of the cluster is loaded before
   * {@link #start}, nor then unless the settings name a farm to join.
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
    ServerAddress self = farm.peers().self();
    ModelDeployer models = new ModelDeployer(store, farm, threads, limits.concurrentRuns());
    ServerProbe inquiry = new SoapServerProbe(clients, farmToken);
    runs =
        new RunRegistry(
            data.resolve("runs"), models, new DriverFactory(settings.driverAddresses()), limits);
    slots =
        new TrialSlots(
            self.toString(),
            Math.min(limits.slots(), limits.concurrentRuns()),
            new TrialRunner(models, self));
    TrialDispatcher dispatcher;
    JoinSettings join = settings.join();
    if (join == null) {
      membership = FarmMembership.NONE;
      dispatcher = new LocalTrialDispatcher(slots);
    } else {
      ClusterMembership member =
          new ClusterMembership(farm.peers(), join, farmToken, slots, inquiry);
      membership = member;
      dispatcher = member;
    }
    experiments =
        new ExperimentRegistry(data.resolve("experiments"), store, farm, dispatcher, limits);
    servers = new ServerDirectory(farm, membership, inquiry, slots.count());
    endpoint = new MainEndpoint(models, runs, experiments, servers, farm.peers());
  }

  /** Loads what the first run would otherwise wait for. For a background thread. */
  public static void warmUp() {
    JsonCodec.prepare(RunRecord.class);
  }

  /** The implementor to publish. The principal of a request is its user. */
  public MainPort endpoint() {
    return endpoint;
  }

  /** Joins the farm and resumes experiments. Call it once the port listens; it does not block. */
  public void start() {
    membership.start();
    experiments.resume();
  }

  /** Whether the farm came to have that many members in that time. */
  public boolean awaitMembers(int count, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (membership.members().size() < count) {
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
    Gauge.builder("devsoa.experiments.active", experiments::activeCount)
        .description("Experiments that this server is coordinating")
        .register(registry);
    Gauge.builder("devsoa.slots.busy", slots::busyCount)
        .description("Runs of experiments that this server is making")
        .register(registry);
    Gauge.builder("devsoa.farm.members", () -> membership.members().size())
        .description("Members of this server's farm")
        .register(registry);
  }

  /**
   * Fails runs under way, suspends experiments and leaves the farm. Call it while peers can still
   * reach this server.
   */
  @Override
  public void close() {
    servers.close();
    experiments.close();
    runs.close();
    membership.close();
    slots.close();
    threads.shutdown();
  }
}
