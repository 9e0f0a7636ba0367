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
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Uploads and compiles users' models on the servers, and creates the controllers that run them. */
public final class ModelDeployer {
  private final ModelStore store;
  private final PartitionLauncher launcher;
  private final Executor threads;
  private final Semaphore dryRuns;

  /**
   * Creates the deployer for one server's model store.
   *
   * @param threads must start each task immediately
   * @param maxDryRuns how many models may be built at a time only to describe their structure
   */
  public ModelDeployer(
      ModelStore store, PartitionLauncher launcher, Executor threads, int maxDryRuns) {
    this.store = store;
    this.launcher = launcher;
    this.threads = threads;
    dryRuns = new Semaphore(maxDryRuns, true);
  }

  /** Stores a model on this server and on the peers, and returns its id. */
  public String upload(String user, Upload upload, List<ServerAddress> peers) {
    String modelId = store.put(user, upload);
    forEachInParallel(peers, peer -> launcher.ensureModelOn(user, modelId, peer));
    return modelId;
  }

  /** Compiles on this server, and also on the peers if the compilation determines a root. */
  public CompileResult compile(
      String user, String modelId, @Nullable String root, List<ServerAddress> peers) {
    CompileResult compilation = store.compile(user, modelId, root);
    ModelBuild build = compilation.build();
    if (build != null) {
      forEachInParallel(
          peers, peer -> launcher.compileOn(peer, user, modelId, build.root().name()));
    } else if (compilation.ok() && root != null) {
      // The sources compiled, but the named root cannot be used. This throws with the reason.
      compilation.requireBuild();
    } else if (compilation.ok()) {
      forEachInParallel(peers, peer -> launcher.ensureModelOn(user, modelId, peer));
    }
    return compilation;
  }

  /** Compiles on this server. A run's other servers compile when their partitions are opened. */
  public CompileResult compile(RunSpec spec) {
    return store.compile(spec.user(), spec.modelId(), spec.root());
  }

  /** Builds and places a model as a run would, and describes it. */
  public PlacedStructure describe(RunSpec spec) throws InterruptedException {
    RootModel root = compile(spec).requireBuild().root();
    dryRuns.acquire();
    try {
      RunPlan plan = new RunPlan("describe-" + UUID.randomUUID(), spec, root);
      return PlacedStructure.of(
          RunController.describe(launcher, plan, threads), spec.serverNames());
    } finally {
      dryRuns.release();
    }
  }

  /** Prepares a run, without starting it. Without a folder for snapshots it cannot be continued. */
  public RunController newController(
      String runId,
      RunSpec spec,
      RootModel root,
      RunListener listener,
      Optional<Path> snapshotFolder) {
    return new RunController(
        launcher, new RunPlan(runId, spec, root), listener, threads, snapshotFolder);
  }

  public Upload read(String user, String modelId) {
    return store.read(user, modelId);
  }

  ModelStore.Hold hold(RunSpec spec) {
    return store.hold(spec.user(), spec.modelId());
  }

  String packageName(RunSpec spec) {
    return store.name(spec.user(), spec.modelId());
  }

  private void forEachInParallel(List<ServerAddress> peers, Consumer<ServerAddress> task) {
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
