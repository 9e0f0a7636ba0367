package devsoa.uploads.store;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.CompileResult;
import devsoa.uploads.RootModel;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.compiler.CompileExecutor;
import devsoa.uploads.compiler.ModelCompiler;
import devsoa.uploads.files.ContentHash;
import devsoa.uploads.files.ZipArchives;
import devsoa.uploads.library.PlatformLibraries;
import devsoa.uploads.roots.RootSelection;
import devsoa.uploads.roots.RootSelector;
import devsoa.uploads.store.UserModelCache.HeldModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Stores and compiles a server's models, separately for each user. Thread-safe. Every method
 * reports failure as an {@link UploadException}. No model code is loaded or run here.
 */
public final class ModelStore {
  private static final String ARCHIVE = "model.zip";

  private final Path directory;
  private final UploadLimits limits;
  private final StagingArea staging;
  private final CompileExecutor executor;
  private final Map<String, UserModelCache> userCaches = new HashMap<>();
  private @Nullable PlatformLibraries platform;

  /** Keeps a model and its builds on disk until closed. */
  public interface Hold extends AutoCloseable {
    @Override
    void close();
  }

  /** Opens the store in {@code folder}, creating it if necessary. No other process may use it. */
  public ModelStore(Path folder, UploadLimits limits) throws IOException {
    this.directory = Files.createDirectories(folder).toRealPath();
    this.limits = limits;
    this.staging = new StagingArea(directory.resolve("staging"));
    this.executor = new CompileExecutor(limits.compileTime());
  }

  /** Stores an upload atomically, and returns its id, which is the same on every server. */
  public String put(String user, Upload upload) {
    return withStorageErrors(
        () -> {
          Upload normalized = new UploadValidator(limits, staging).validate(upload);
          String id = ContentHash.of(normalized);
          if (!userCache(user).use(id)) {
            try (StagingArea.Folder staged = staging.newFolder()) {
              ZipArchives.writeUpload(staged.path().resolve(ARCHIVE), normalized);
              userCache(user).add(id, staged);
            }
          }
          return id;
        });
  }

  public UploadLimits limits() {
    return limits;
  }

  public boolean has(String user, String modelId) {
    return withStorageErrors(() -> userCache(user).use(modelId));
  }

  /** The name that the model was uploaded with. This reads none of the model's files. */
  public String name(String user, String modelId) {
    return withModel(user, modelId, model -> read(model, false).name());
  }

  /** The model as stored. Putting it on another server gives the same id. */
  public Upload read(String user, String modelId) {
    return withModel(user, modelId, model -> read(model, true));
  }

  /**
   * Compiles what a root needs, or answers from the cache.
   *
   * @param root a simple or qualified class name, or a {@link RootModel#name}; null to take the
   *     only candidate. Give peers the {@code name} of the build's root.
   */
  public CompileResult compile(String user, String modelId, @Nullable String root) {
    String request = root == null ? "" : root.strip();
    return withModel(user, modelId, model -> findOrCompile(model, request));
  }

  /** Protects a model from eviction. Hold the model for the duration of a run. */
  public Hold hold(String user, String modelId) {
    return withStorageErrors(() -> userCache(user).hold(modelId));
  }

  /** Loads the compiler, so that the first model need not wait for it. Takes about a second. */
  public void warmUp() {
    withStorageErrors(() -> executor.run(deadline -> ModelCompiler.warmUp(platform(), deadline)));
  }

  private CompileResult findOrCompile(HeldModel model, String request) throws IOException {
    var cache = new BuildCache(model.folder().resolve("builds"), platform().version(), staging);
    Optional<CompileResult> cached = cache.find(request);
    if (cached.isPresent()) {
      return cached.get();
    }
    synchronized (model.lock()) {
      cached = cache.find(request);
      return cached.isPresent()
          ? cached.get()
          : executor.run(deadline -> compileUncached(model, request, cache, deadline));
    }
  }

  private CompileResult compileUncached(
      HeldModel model, String request, BuildCache cache, CompileDeadline deadline)
      throws IOException {
    Upload upload = read(model, true);
    try (StagingArea.Folder staged = staging.newFolder()) {
      String name;
      CompileResult fresh;
      try (var compiler = new ModelCompiler(upload, platform(), staged.path(), limits, deadline)) {
        RootSelector roots = compiler.findRoots();
        RootSelection selection = roots.choose(request);
        if (selection instanceof RootSelection.Unresolved && !request.isEmpty()) {
          // Not cached, since the number of wrong root names is unbounded.
          return compiler.compile(selection, roots.candidates());
        }
        name = selection instanceof RootSelection.Chosen chosen ? chosen.root().name() : "";
        fresh = cache.find(name).isEmpty() ? compiler.compile(selection, roots.candidates()) : null;
      }
      deadline.check();
      if (fresh != null) {
        model.accountForBuild(cache.directory(), cache.put(name, fresh, staged));
      }
      if (!request.contains("/") && !request.contains("\\")) {
        // Paths get no alias, since the number of their spellings is unbounded.
        cache.addAlias(request, name);
      }
      return cache.find(name).orElseThrow(() -> new IOException("a build vanished"));
    }
  }

  private static Upload read(HeldModel model, boolean withFiles) throws IOException {
    try {
      Path archive = model.folder().resolve(ARCHIVE);
      if (!Files.exists(archive)) {
        throw new ZipException("it is missing");
      }
      return ZipArchives.readUpload(archive, withFiles);
    } catch (ZipException e) {
      model.discard();
      throw new UploadException(
          Reason.UNKNOWN_MODEL, "The server's copy of the model is damaged. Upload it again.", e);
    }
  }

  private UserModelCache userCache(String user) throws IOException {
    synchronized (userCaches) {
      UserModelCache cache = userCaches.get(user);
      if (cache == null) {
        Path folder = directory.resolve(new ContentHash().add(user).hex());
        cache = new UserModelCache(folder, staging, limits);
        userCaches.put(user, cache);
      }
      return cache;
    }
  }

  private synchronized PlatformLibraries platform() throws IOException {
    if (platform == null) {
      platform = PlatformLibraries.find();
    }
    return platform;
  }

  private interface ModelTask<T> {
    T run(HeldModel model) throws IOException;
  }

  private <T> T withModel(String user, String modelId, ModelTask<T> task) {
    return withStorageErrors(
        () -> {
          try (HeldModel model = userCache(user).hold(modelId)) {
            return task.run(model);
          }
        });
  }

  private interface DiskTask<T> {
    T run() throws IOException;
  }

  private static <T> T withStorageErrors(DiskTask<T> task) {
    try {
      return task.run();
    } catch (UncheckedIOException e) {
      throw storageFailed(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw storageFailed(e);
    }
  }

  private static UploadException storageFailed(IOException e) {
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    return new UploadException(
        Reason.STORAGE,
        "The server could not store or read the model (%s). Ask its operator to check its disk."
            .formatted(reason == null ? e.getClass().getSimpleName() : reason),
        e);
  }
}
