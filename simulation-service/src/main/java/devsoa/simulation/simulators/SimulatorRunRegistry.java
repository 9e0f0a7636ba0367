package devsoa.simulation.simulators;

import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.PartitionRegistry;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.partitions.ServerContext;
import devsoa.wsdl.v1.FaultCode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs of outside coordinators, by user and by the id that the coordinator made up. */
public final class SimulatorRunRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(SimulatorRunRegistry.class);
  private static final Pattern RUN_ID = Pattern.compile("[^\\p{Cntrl}]{1,200}");

  private record Key(String user, String runId) {}

  private final ServerContext site;
  private final PartitionRegistry shares;
  private final Map<Key, SimulatorRun> runs = new ConcurrentHashMap<>();

  public SimulatorRunRegistry(ServerContext site, PartitionRegistry shares) {
    this.site = site;
    this.shares = shares;
  }

  /** The run that a new simulator belongs to, which is begun if need be. */
  public SimulatorRun join(String user, String runId, String modelId, @Nullable String root) {
    if (!RUN_ID.matcher(runId).matches()) {
      throw new FarmException.Refused(
          FaultCode.WRONG_USAGE, "A runId is one line of 1 to 200 characters.");
    }
    String rootName = shares.compile(user, modelId, root).root().name();
    SimulatorRun run = begin(new Key(user, runId), modelId, rootName);
    if (!run.spec().modelId().equals(modelId) || !run.spec().root().equals(rootName)) {
      throw new FarmException.Refused(
          FaultCode.WRONG_USAGE,
          "Run " + runId + " already has another model or root: use a new runId.");
    }
    return run;
  }

  public SimulatorRun get(String user, String runId) {
    SimulatorRun run = runs.get(new Key(user, runId));
    if (run == null) {
      throw new FarmException.Refused(
          FaultCode.NOT_FOUND,
          "You have no run %s on this server: it was never begun with newSimulator, or it expired after %d s without a call."
              .formatted(runId, site.limits().simulatorLease().toSeconds()));
    }
    return run;
  }

  public void removeExpired() {
    runs.values().removeIf(SimulatorRun::expire);
  }

  private synchronized SimulatorRun begin(Key key, String modelId, String root) {
    SimulatorRun known = runs.get(key);
    if (known != null) {
      return known;
    }
    makeRoom(key.user());
    // The share gets an id of ours, so that no user can name, or collide with, another's share.
    String shareId = UUID.randomUUID().toString();
    LOG.info("Run {}: begun by {} as {}", shareId, key.user(), key.runId());
    PartitionSpec spec =
        new PartitionSpec(
            shareId, key.user(), modelId, root, List.of(site.peers().self()), 0, false);
    SimulatorRun run = new SimulatorRun(key.runId(), spec, shares, site.limits());
    runs.put(key, run);
    return run;
  }

  /** At the limit, the run that ended longest ago gives way. */
  private void makeRoom(String user) {
    List<Map.Entry<Key, SimulatorRun>> theirs =
        runs.entrySet().stream().filter(entry -> entry.getKey().user().equals(user)).toList();
    if (theirs.size() < site.limits().simulatorRuns()) {
      return;
    }
    Map.Entry<Key, SimulatorRun> oldest =
        theirs.stream()
            .filter(entry -> entry.getValue().isOver())
            .min(Comparator.comparingLong(entry -> entry.getValue().lastUsed()))
            .orElseThrow(
                () ->
                    new FarmException.Refused(
                        FaultCode.LIMIT_EXCEEDED,
                        "You have simulators in %d runs here, which is the limit: exit some first."
                            .formatted(theirs.size())));
    oldest.getValue().evict();
    runs.remove(oldest.getKey());
  }
}
