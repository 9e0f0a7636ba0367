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
 * A server's models, apart for each user. Safe for concurrent calls. Every method reports trouble
 * as an {@link UploadException}. No model code is loaded or run here.
 */
public final class ModelStore {
  private static final String ARCHIVE = "model.zip";

  private final Path home;
  private final UploadLimits limits;
  private final StagingArea staging;
  private final CompileExecutor threads;
  private final Map<String, UserModelCache> shelves = new HashMap<>();
  private final Object toolchainLock = new Object();
  private @Nullable PlatformLibraries toolchain;

  /** Keeps a model and its builds on disk until closed. */
  public interface Hold extends AutoCloseable {
    @Override
    void close();
  }

  /** Opens the store in {@code folder}, which is made if need be and belongs to this process. */
  public ModelStore(Path folder, UploadLimits limits) throws IOException {
    this.home = Files.createDirectories(folder).toRealPath();
    this.limits = limits;
    this.staging = new StagingArea(home.resolve("staging"));
    this.threads = new CompileExecutor(limits.compileTime());
  }

  /** Stores an upload, whole or not at all, and gives its id, which is the same on every server. */
  public String put(String user, Upload upload) {
    return onDisk(
        () -> {
          Upload taken = UploadValidator.take(upload, limits, staging);
          String id = ContentHash.of(taken);
          if (!shelf(user).use(id)) {
            try (StagingArea.Folder made = staging.newFolder()) {
              ZipArchives.writeUpload(made.path().resolve(ARCHIVE), taken);
              shelf(user).add(id, made);
            }
          }
          return id;
        });
  }

  public boolean has(String user, String modelId) {
    return onDisk(() -> shelf(user).use(modelId));
  }

  /** The name that the model was uploaded with. It reads none of the model's files. */
  public String name(String user, String modelId) {
    return onDisk(
        () -> {
          try (UserModelCache.Held model = shelf(user).hold(modelId)) {
            return read(model, false).name();
          }
        });
  }

  /** The model as stored. Putting it on another server gives the same id. */
  public Upload read(String user, String modelId) {
    return onDisk(
        () -> {
          try (UserModelCache.Held model = shelf(user).hold(modelId)) {
            return read(model, true);
          }
        });
  }

  /**
   * Compiles what a root needs, or answers from the cache.
   *
   * @param root a simple or qualified class name, or a {@link RootModel#name}; null to take the
   *     only candidate. Give peers the {@code name} of the build's root.
   */
  public CompileResult compile(String user, String modelId, @Nullable String root) {
    String request = root == null ? "" : root.strip();
    return onDisk(
        () -> {
          try (UserModelCache.Held model = shelf(user).hold(modelId)) {
            BuildCache cache = new BuildCache(model.folder(), toolchain().version(), staging);
            Optional<CompileResult> known = cache.find(request);
            if (known.isPresent()) {
              return known.get();
            }
            synchronized (model.lock()) {
              known = cache.find(request);
              return known.isPresent()
                  ? known.get()
                  : threads.run(deadline -> compileAfresh(model, request, cache, deadline));
            }
          }
        });
  }

  /** Call this for the length of a run: models that are not held may be removed to make room. */
  public Hold hold(String user, String modelId) {
    return onDisk(() -> shelf(user).hold(modelId));
  }

  /** Loads the compiler, so that the first model need not wait for it. Takes about a second. */
  public void warmUp() {
    onDisk(() -> threads.run(deadline -> ModelCompiler.rehearse(toolchain(), deadline)));
  }

  private CompileResult compileAfresh(
      UserModelCache.Held model, String request, BuildCache cache, CompileDeadline deadline)
      throws IOException {
    Upload upload = read(model, true);
    try (StagingArea.Folder made = staging.newFolder()) {
      String name;
      Optional<CompileResult> fresh = Optional.empty();
      try (ModelCompiler compiler =
          new ModelCompiler(upload, toolchain(), made.path(), limits, deadline)) {
        RootSelection choice = compiler.choose(request);
        if (choice instanceof RootSelection.Refused && !request.isEmpty()) {
          // Not kept, since there is no end to the wrong names that can be asked for.
          return compiler.compile(choice);
        }
        name = choice instanceof RootSelection.Chosen chosen ? chosen.root().name() : "";
        if (cache.find(name).isEmpty()) {
          fresh = Optional.of(compiler.compile(choice));
        }
      }
      deadline.check();
      if (fresh.isPresent()) {
        model.grew(cache.home(), cache.put(name, fresh.get(), made));
      }
      if (!request.contains("/") && !request.contains("\\")) {
        // Nor is there an end to the ways of spelling a file's path.
        cache.point(request, name);
      }
      return cache.find(name).orElseThrow(() -> new IOException("a build vanished"));
    }
  }

  private static Upload read(UserModelCache.Held model, boolean withFiles) throws IOException {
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

  private UserModelCache shelf(String user) throws IOException {
    synchronized (shelves) {
      UserModelCache shelf = shelves.get(user);
      if (shelf == null) {
        shelf =
            new UserModelCache(home.resolve(new ContentHash().add(user).hex()), staging, limits);
        shelves.put(user, shelf);
      }
      return shelf;
    }
  }

  private PlatformLibraries toolchain() throws IOException {
    synchronized (toolchainLock) {
      if (toolchain == null) {
        toolchain = PlatformLibraries.find();
      }
      return toolchain;
    }
  }

  private interface DiskWork<T> {
    T run() throws IOException;
  }

  private static <T> T onDisk(DiskWork<T> work) {
    try {
      return work.run();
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
