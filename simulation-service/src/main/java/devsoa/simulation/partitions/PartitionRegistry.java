package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.UnfinishedWork;
import devsoa.simulation.links.Link;
import devsoa.simulation.links.LinkId;
import devsoa.simulation.links.WebSocketAcceptor;
import devsoa.simulation.workers.ProcessTreeSnapshot;
import devsoa.simulation.workers.WorkerPool;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.v1.FaultCode;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The partitions that this server hosts. One that another server coordinates is held on a lease,
 * which any bytes on its control link renew, and any SOAP call from its coordinator.
 */
public final class PartitionRegistry implements WebSocketAcceptor.LinkDirectory {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionRegistry.class);

  private record Key(String attemptId, int index) {}

  private static final class Entry {
    final CompletableFuture<HostedPartition> partition = new CompletableFuture<>();
    final PartitionSpec spec;
    final boolean leased;
    volatile long renewed = System.nanoTime();

    Entry(PartitionSpec spec, boolean leased) {
      this.spec = spec;
      this.leased = leased;
    }

    Optional<HostedPartition> opened() {
      boolean open = partition.isDone() && !partition.isCompletedExceptionally();
      return open ? Optional.of(partition.join()) : Optional.empty();
    }
  }

  private final ServerContext context;
  private final Map<Key, Entry> entries = new ConcurrentHashMap<>();
  private volatile boolean draining;

  public PartitionRegistry(ServerContext context) {
    this.context = context;
  }

  /** Opens a partition for a coordinator on another server, unless it is open already. */
  public void openForPeer(PartitionSpec spec) {
    open(spec, /* leased= */ true);
  }

  /** Compiles the model if need be and gives it a worker, unless that has been done already. */
  HostedPartition open(PartitionSpec spec, boolean leased) {
    Key key = new Key(spec.attemptId(), spec.index());
    Entry fresh = new Entry(spec, leased);
    Entry earlier = entries.putIfAbsent(key, fresh);
    if (earlier != null) {
      try {
        return earlier.partition.join();
      } catch (CompletionException e) {
        throw e.getCause() instanceof FarmException cause ? cause : e;
      }
    }
    HostedPartition partition = null;
    try {
      if (leased) {
        // Checked after the entry is added, so that a drain either refuses it or waits for it.
        requireNotDraining();
      }
      partition = start(spec);
      if (spec.realTime() && entries.size() == 1) {
        // A collection in mid-run would take several windows, so it is done now. That is skipped if
        // another run is under way, since the pause would delay that run.
        System.gc();
      }
      if (leased) {
        partition.acceptedLinks().serveCoordinator();
        LOG.info("Run {}: holding a partition for {}", spec.runId(), spec.servers().get(0));
      }
      fresh.renewed = System.nanoTime();
      fresh.partition.complete(partition);
      return partition;
    } catch (RuntimeException | Error e) {
      entries.remove(key, fresh);
      fresh.partition.completeExceptionally(e);
      if (partition != null) {
        partition.close();
      }
      throw e;
    }
  }

  private HostedPartition start(PartitionSpec spec) {
    ModelStore.Hold hold = context.withStore(store -> store.hold(spec.user(), spec.modelId()));
    try (hold) {
      ModelBuild build = context.compile(spec.user(), spec.modelId(), spec.root());
      var affinity = new WorkerPool.Affinity(spec.user(), spec.modelId(), build, spec.realTime());
      try {
        return startWorker(spec, affinity);
      } catch (FarmException.ServerLost firstTry) {
        // An idle worker may have been killed since the pool last checked it.
        return startWorker(spec, affinity);
      }
    }
  }

  private HostedPartition startWorker(PartitionSpec spec, WorkerPool.Affinity affinity) {
    var partition = new HostedPartition(spec, context.pool().acquire(affinity), affinity, context);
    try {
      partition.open();
      return partition;
    } catch (RuntimeException | Error e) {
      partition.close();
      throw e;
    }
  }

  /**
   * This renews no lease. Otherwise partitions would keep each other after their coordinator died.
   */
  @Override
  public Link link(LinkId id) {
    return require(id.attemptId(), id.partition())
        .partition
        .join()
        .acceptedLinks()
        .link(id.sender());
  }

  /** Finds a partition for its coordinator, and renews its lease. */
  public HostedPartition renew(String attemptId, int index) {
    Entry entry = require(attemptId, index);
    entry.renewed = System.nanoTime();
    return entry.partition.join();
  }

  private Entry require(String attemptId, int index) {
    Entry entry = entries.get(new Key(attemptId, index));
    if (entry == null || entry.opened().isEmpty()) {
      throw new FarmException.Refused(
          FaultCode.NOT_FOUND,
          "Server %s no longer holds its partition of the run: it was restarted, or was cut off until the lease ran out."
              .formatted(context.peers().self()));
    }
    return entry;
  }

  /** Frees a partition. One that is still opening is left to its lease. */
  public void close(String attemptId, int index) {
    Key key = new Key(attemptId, index);
    Optional<HostedPartition> partition =
        Optional.ofNullable(entries.get(key)).flatMap(Entry::opened);
    if (partition.isPresent()) {
      entries.remove(key);
      partition.get().close();
    }
  }

  /**
   * Frees the partitions whose lease has run out, and holds the others to their limits.
   *
   * @param now a reading of {@link System#nanoTime}
   */
  public void supervise(long now) {
    var processes = new ProcessTreeSnapshot();
    entries.forEach((key, entry) -> LoggedTasks.run(() -> supervise(key, entry, now, processes)));
  }

  private void supervise(Key key, Entry entry, long now, ProcessTreeSnapshot processes) {
    HostedPartition partition = entry.opened().orElse(null);
    if (partition == null) {
      return;
    }
    if (entry.leased
        && hasExpired(entry.renewed, now)
        && isSilent(partition.acceptedLinks().link(LinkId.CONTROL), now)) {
      LOG.warn("Run {}: its coordinator is silent, so its worker is freed", entry.spec.runId());
      close(key.attemptId(), key.index());
    } else {
      partition.supervise(processes);
    }
  }

  /** A link that waits for a stalled worker reads no heartbeats, which is no fault of the peer. */
  private boolean isSilent(Link control, long now) {
    return hasExpired(control.lastHeard(), now) && !control.isReceiving();
  }

  private boolean hasExpired(long renewed, long now) {
    return now - renewed > context.limits().lease().toNanos();
  }

  /**
   * Refuses new partitions of other servers' runs from now on, and asks their coordinators to move
   * those in logical time away. This server's own coordinators may still open partitions, for the
   * runs and trials that were accepted earlier.
   */
  public void drain() {
    draining = true;
    for (Entry entry : entries.values()) {
      if (entry.leased && !entry.spec.realTime()) {
        CompletableFuture<?> unused = entry.partition.thenAccept(HostedPartition::announceDrain);
      }
    }
  }

  public void requireNotDraining() {
    if (draining) {
      throw FarmException.draining(context.peers().self());
    }
  }

  /** The runs of other servers that have a partition here. */
  public List<UnfinishedWork> unfinishedWork() {
    return entries.values().stream()
        .filter(entry -> entry.leased)
        .map(entry -> entry.spec)
        .map(
            spec ->
                new UnfinishedWork(
                    UnfinishedWork.Kind.RUN, spec.runId(), spec.user(), spec.servers().get(0)))
        .distinct()
        .toList();
  }

  /** Fails every partition, as the server shuts down. */
  public void failAll() {
    FarmException reason = FarmException.shuttingDown(context.peers().self());
    entries
        .values()
        .forEach(entry -> entry.opened().ifPresent(partition -> partition.fail(reason)));
  }

  public int size() {
    return entries.size();
  }

  public ServerStatus status() {
    return new ServerStatus(
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
        size(),
        context.pool().isSandboxed(),
        Duration.ZERO);
  }
}
