package devsoa.main;

import devsoa.main.cluster.FarmMember;
import devsoa.main.drivers.Drivers;
import devsoa.main.experiments.Dispatcher;
import devsoa.main.experiments.Experiments;
import devsoa.main.experiments.LocalDispatcher;
import devsoa.main.experiments.Slots;
import devsoa.main.experiments.TrialRunner;
import devsoa.main.requests.RunLimits;
import devsoa.main.runs.Models;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.Runs;
import devsoa.main.servers.Inquiry;
import devsoa.main.servers.JoinSettings;
import devsoa.main.servers.Membership;
import devsoa.main.servers.Servers;
import devsoa.main.soap.MainEndpoint;
import devsoa.main.soap.SoapInquiry;
import devsoa.main.storage.Json;
import devsoa.main.threads.Daemons;
import devsoa.simulation.Farm;
import devsoa.uploads.ModelStore;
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

/** One server's MainService. Make it, publish its {@link #endpoint}, and then {@link #begin}. */
public final class MainHost implements AutoCloseable {
  private static final Duration MEMBER_CHECK = Duration.ofMillis(20);

  private final ExecutorService threads =
      Executors.newCachedThreadPool(new Daemons("coordination"));
  private final Runs runs;
  private final Slots slots;
  private final Membership membership;
  private final Experiments experiments;
  private final Servers servers;
  private final MainEndpoint endpoint;

  /**
   * Takes up the runs and experiments under {@code data}. No class of the cluster is loaded before
   * {@link #begin}, nor then unless the settings name a farm to join.
   *
   * @throws IOException with a sentence for the operator
   */
  public MainHost(
      Path data,
      ModelStore store,
      Farm farm,
      SoapClients clients,
      String farmToken,
      MainSettings settings)
      throws IOException {
    RunLimits limits = settings.limits();
    ServerAddress self = farm.peers().self();
    Models models = new Models(store, farm, threads, limits.concurrentRuns());
    Inquiry inquiry = new SoapInquiry(clients, farmToken);
    runs = new Runs(data.resolve("runs"), models, new Drivers(settings.driverAddresses()), limits);
    slots =
        new Slots(
            self.toString(),
            Math.min(limits.slots(), limits.concurrentRuns()),
            new TrialRunner(models, self));
    Dispatcher dispatcher;
    JoinSettings join = settings.join();
    if (join == null) {
      membership = Membership.NONE;
      dispatcher = new LocalDispatcher(slots);
    } else {
      FarmMember member = new FarmMember(farm.peers(), join, farmToken, slots, inquiry);
      membership = member;
      dispatcher = member;
    }
    experiments = new Experiments(data.resolve("experiments"), store, farm, dispatcher, limits);
    servers = new Servers(farm, membership, inquiry, slots.count());
    endpoint = new MainEndpoint(models, runs, experiments, servers, farm.peers());
  }

  /** Loads what the first run would otherwise wait for. For a background thread. */
  public static void warmUp() {
    Json.prepare(RunRecord.class);
  }

  /** The implementor to publish. The principal of a request is its user. */
  public MainPort endpoint() {
    return endpoint;
  }

  /** Joins the farm and resumes experiments. Call it once the port listens; it does not block. */
  public void begin() {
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
    Gauge.builder("devsoa.experiments.active", experiments::underWay)
        .description("Experiments that this server is coordinating")
        .register(registry);
    Gauge.builder("devsoa.slots.busy", slots::busy)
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
