package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WorkerPool;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.UploadException;
import devsoa.uploads.store.ModelStore;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The shares that this server holds, and the leases on those that other servers coordinate. */
public final class PartitionRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionRegistry.class);

  /** Looked up for every call, and a record's own methods are slow without the best compiler. */
  private record Key(String runId, int index) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && index == key.index && runId.equals(key.runId);
    }

    @Override
    public int hashCode() {
      return runId.hashCode() + index;
    }
  }

  private static final class Entry {
    final CompletableFuture<HostedPartition> share = new CompletableFuture<>();
    final boolean leased;
    volatile long renewed = System.nanoTime();

    Entry(boolean leased) {
      this.leased = leased;
    }

    Optional<HostedPartition> opened() {
      boolean open = share.isDone() && !share.isCompletedExceptionally();
      return open ? Optional.of(share.join()) : Optional.empty();
    }
  }

  private final ServerContext site;
  private final Map<Key, Entry> entries = new ConcurrentHashMap<>();

  public PartitionRegistry(ServerContext site) {
    this.site = site;
  }

  /** Compiles the model if need be and gives it a worker, unless that has been done already. */
  public HostedPartition open(PartitionSpec spec, boolean leased) {
    Key key = new Key(spec.runId(), spec.index());
    Entry fresh = new Entry(leased);
    Entry earlier = entries.putIfAbsent(key, fresh);
    if (earlier != null) {
      try {
        return earlier.share.join();
      } catch (CompletionException e) {
        throw e.getCause() instanceof FarmException cause ? cause : e;
      }
    }
    try {
      HostedPartition share = start(spec);
      if (spec.realTime() && entries.size() == 1) {
        // What starting and compiling left would otherwise be moved in mid-run, for several
        // windows. With another run under way, this pause would be the greater harm.
        System.gc();
      }
      fresh.renewed = System.nanoTime();
      fresh.share.complete(share);
      if (leased) {
        LOG.info("Run {}: holding a share for {}", spec.runId(), spec.servers().get(0));
      }
      return share;
    } catch (RuntimeException | Error e) {
      entries.remove(key, fresh);
      fresh.share.completeExceptionally(e);
      throw e;
    }
  }

  private HostedPartition start(PartitionSpec spec) {
    ModelStore.Hold hold = stored(() -> site.store().hold(spec.user(), spec.modelId()));
    try (hold) {
      ModelBuild build = compile(spec.user(), spec.modelId(), spec.root());
      WorkerPool.Affinity affinity =
          new WorkerPool.Affinity(spec.user(), spec.modelId(), build, spec.realTime());
      try {
        return admit(spec, affinity);
      } catch (FarmException.ServerLost firstTry) {
        // A worker that was kept waiting may have been killed meanwhile.
        return admit(spec, affinity);
      }
    }
  }

  private HostedPartition admit(PartitionSpec spec, WorkerPool.Affinity affinity) {
    HostedPartition share =
        new HostedPartition(spec, site.pool().acquire(affinity), affinity, site);
    try {
      share.open();
      return share;
    } catch (RuntimeException e) {
      share.close();
      throw e;
    }
  }

  /** The build of a root; null stands for the model's only candidate. */
  public ModelBuild compile(String user, String modelId, @Nullable String root) {
    return stored(() -> site.store().compile(user, modelId, root).requireBuild());
  }

  /** Asks the model store something, with its refusals as the farm's. */
  public <T> T stored(Supplier<T> question) {
    try {
      return question.get();
    } catch (UploadException e) {
      throw FarmException.of(e, site.peers().self());
    }
  }

  public Optional<HostedPartition> find(String runId, int index) {
    return Optional.ofNullable(entries.get(new Key(runId, index))).flatMap(Entry::opened);
  }

  /** Finds a share for its coordinator, and renews its lease. */
  public HostedPartition renew(String runId, int index) {
    Entry entry = entries.get(new Key(runId, index));
    if (entry == null || entry.opened().isEmpty()) {
      throw new FarmException.ServerLost(
          "Server %s no longer holds its share of the run: it was restarted, or was cut off until the lease ran out."
              .formatted(site.peers().self()));
    }
    entry.renewed = System.nanoTime();
    return entry.share.join();
  }

  public void close(String runId, int index) {
    // One that is still opening has a peer for its coordinator, and is left to its lease.
    Optional<HostedPartition> share = find(runId, index);
    if (share.isPresent()) {
      entries.remove(new Key(runId, index));
      share.get().close();
    }
  }

  /** Frees the shares whose coordinator has fallen silent, and looks the others over. */
  public void supervise() {
    entries.forEach(
        (key, entry) -> {
          Optional<HostedPartition> share = entry.opened();
          boolean expired = System.nanoTime() - entry.renewed > site.limits().lease().toNanos();
          if (share.isPresent() && entry.leased && expired) {
            LOG.warn("Run {}: its coordinator is silent, so its worker is freed", key.runId());
            close(key.runId(), key.index());
          } else {
            share.ifPresent(HostedPartition::inspect);
          }
        });
  }

  /** Fails every share, as the server shuts down. */
  public void abandon() {
    FarmException reason =
        new FarmException.ServerLost("Server " + site.peers().self() + " is shutting down.");
    entries.values().forEach(entry -> entry.opened().ifPresent(share -> share.fail(reason)));
  }

  public int size() {
    return entries.size();
  }

  public ServerStatus status() {
    return new ServerStatus(
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
        size(),
        site.sandboxed(),
        Duration.ZERO);
  }
}
