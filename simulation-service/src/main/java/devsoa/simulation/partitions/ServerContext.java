package devsoa.simulation.partitions;

import devsoa.simulation.WorkerLimits;
import devsoa.simulation.links.LinkMetrics;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.workers.WorkerPool;
import devsoa.uploads.store.ModelStore;
import java.util.concurrent.Executor;

/** What all the shares on one server have in common. */
public record ServerContext(
    PermittedPeers peers,
    ModelStore store,
    WorkerPool pool,
    PeerClientFactory clients,
    LinkMetrics linkMetrics,
    WorkerLimits limits,
    boolean sandboxed,
    Executor background) {}
