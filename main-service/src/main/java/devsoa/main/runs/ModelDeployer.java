package devsoa.main.runs;

import devsoa.main.coordination.RunController;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.RunPlan;
import devsoa.main.requests.RunSpec;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.uploads.CompileResult;
import devsoa.uploads.ModelBuild;
import devsoa.uploads.RootModel;
import devsoa.uploads.Upload;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings users' models to the servers, and readies them to run. */
public final class ModelDeployer {
  private final ModelStore store;
  private final PartitionLauncher farm;
  private final Executor threads;
  private final Semaphore dryRuns;

  /**
   * Works on one server's store.
   *
   * @param threads starts each task at once
   * @param atOnce how many models may be built just to describe them
   */
  public ModelDeployer(ModelStore store, PartitionLauncher farm, Executor threads, int atOnce) {
    this.store = store;
    this.farm = farm;
    this.threads = threads;
    dryRuns = new Semaphore(atOnce, true);
  }

  /** Stores a model here and on some peers, and gives its id. */
  public String upload(String user, Upload upload, List<ServerAddress> peers) {
    String modelId = store.put(user, upload);
    onEach(peers, peer -> farm.ensureModelOn(user, modelId, peer));
    return modelId;
  }

  /** Compiles here, and if that settles a root, on some peers. */
  public CompileResult compile(
      String user, String modelId, @Nullable String root, List<ServerAddress> peers) {
    CompileResult compilation = store.compile(user, modelId, root);
    ModelBuild build = compilation.build();
    if (build != null) {
      onEach(peers, peer -> farm.compileOn(peer, user, modelId, build.root().name()));
    } else if (compilation.ok() && root != null) {
      compilation.requireBuild();
    } else if (compilation.ok()) {
      onEach(peers, peer -> farm.ensureModelOn(user, modelId, peer));
    }
    return compilation;
  }

  /** Compiles here. A run's other servers compile as their shares are opened. */
  public CompileResult compile(RunSpec order) {
    return store.compile(order.user(), order.modelId(), order.root());
  }

  /** Builds and places a model as a run would, and describes it. */
  public PlacedStructure layout(RunSpec order) throws InterruptedException {
    RootModel root = compile(order).requireBuild().root();
    dryRuns.acquire();
    try {
      RunPlan plan = new RunPlan("look-" + UUID.randomUUID(), order, root);
      return PlacedStructure.of(RunController.describe(farm, plan, threads), order.serverNames());
    } finally {
      dryRuns.release();
    }
  }

  /** Prepares a run, without starting it. */
  public RunController newController(
      String runId, RunSpec order, RootModel root, RunListener listener) {
    return new RunController(farm, new RunPlan(runId, order, root), listener, threads);
  }

  ModelStore.Hold hold(RunSpec order) {
    return store.hold(order.user(), order.modelId());
  }

  String packageName(RunSpec order) {
    return store.name(order.user(), order.modelId());
  }

  private void onEach(List<ServerAddress> peers, Consumer<ServerAddress> task) {
    List<CompletableFuture<Void>> tasks =
        peers.stream()
            .map(peer -> CompletableFuture.runAsync(() -> task.accept(peer), threads))
            .toList();
    try {
      tasks.forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
