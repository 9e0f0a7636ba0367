package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.links.LinkMetrics;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.workers.WorkerPool;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.UploadException;
import devsoa.uploads.store.ModelStore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The services and limits that all partitions on one server use. */
public record ServerContext(
    PermittedPeers peers,
    ModelStore store,
    WorkerPool pool,
    PeerClientFactory clients,
    LinkMetrics linkMetrics,
    WorkerLimits limits) {

  /** The build of a root; null stands for the model's only candidate. */
  public ModelBuild compile(String user, String modelId, @Nullable String root) {
    return withStore(store -> store.compile(user, modelId, root).requireBuild());
  }

  /** Calls the model store, and turns its refusals into {@link FarmException}s. */
  public <T> T withStore(Function<ModelStore, T> call) {
    try {
      return call.apply(store);
    } catch (UploadException e) {
      throw FarmException.of(e, peers.self());
    }
  }
}
