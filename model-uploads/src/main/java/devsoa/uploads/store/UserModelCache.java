package devsoa.uploads.store;

import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.files.ContentHash;
import devsoa.uploads.text.PrintableText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** One user's models on disk. The least recently used are evicted to stay within the limits. */
final class UserModelCache {
  private final Path directory;
  private final StagingArea staging;
  private final UploadLimits limits;

  /** Least recently used first. */
  private final Map<String, Model> models = new LinkedHashMap<>();

  private static final class Model {
    private long bytes;
    private int holds;
  }

  /** A model that is protected from eviction until this is closed. */
  final class HeldModel implements ModelStore.Hold {
    private final String id;
    private final Model model;
    private final AtomicBoolean closed = new AtomicBoolean();

    private HeldModel(String id, Model model) {
      this.id = id;
      this.model = model;
    }

    Path folder() {
      return directory.resolve(id);
    }

    /** The lock to hold while adding to the model's folder. */
    Object lock() {
      return model;
    }

    /** Updates the model's size. If over the limit, evicts other models, then older builds. */
    void accountForBuild(Path builds, Path newest) throws IOException {
      long bytes = sizeOf(folder());
      synchronized (UserModelCache.this) {
        model.bytes = bytes;
        if (makeRoom(0, 0) || model.holds > 1) {
          return;
        }
        for (Path build : list(builds)) {
          if (!build.equals(newest)) {
            staging.discard(build);
          }
        }
        model.bytes = sizeOf(folder());
      }
    }

    /** Removes a damaged model, so that uploading it again restores it. */
    void discard() throws IOException {
      synchronized (UserModelCache.this) {
        if (models.remove(id, model)) {
          staging.discard(folder());
        }
      }
    }

    @Override
    public void close() {
      if (closed.compareAndSet(false, true)) {
        synchronized (UserModelCache.this) {
          model.holds--;
        }
      }
    }
  }

  UserModelCache(Path directory, StagingArea staging, UploadLimits limits) throws IOException {
    this.directory = directory;
    this.staging = staging;
    this.limits = limits;
    List<Path> folders =
        list(directory).stream()
            .filter(folder -> ContentHash.isHex(folder.getFileName().toString()))
            .sorted(Comparator.comparingLong(folder -> folder.toFile().lastModified()))
            .toList();
    for (Path folder : folders) {
      Model model = new Model();
      model.bytes = sizeOf(folder);
      models.put(folder.getFileName().toString(), model);
    }
  }

  /** Whether the model is stored. If so, it becomes the most recently used. */
  synchronized boolean use(String id) throws IOException {
    Model model = models.remove(id);
    if (model == null || !Files.isDirectory(directory.resolve(id))) {
      return false;
    }
    models.put(id, model);
    Files.setLastModifiedTime(directory.resolve(id), FileTime.from(Instant.now()));
    return true;
  }

  synchronized HeldModel hold(String id) throws IOException {
    Model model = use(id) ? models.get(id) : null;
    if (model == null) {
      throw new UploadException(
          Reason.UNKNOWN_MODEL,
          "You have no model " + PrintableText.quoted(id) + " on this server. Upload it again.");
    }
    model.holds++;
    return new HeldModel(id, model);
  }

  synchronized void add(String id, StagingArea.Folder folder) throws IOException {
    if (use(id)) {
      return;
    }
    Model model = new Model();
    model.bytes = sizeOf(folder.path());
    if (model.bytes > limits.keptBytes() || !makeRoom(1, model.bytes)) {
      throw new UploadException(
          Reason.LIMIT,
          ("This server keeps at most %d models and %s for each user, and this upload does not fit"
                  + " beside those in use. Wait for a run to end, or ask the operator to raise the"
                  + " limit.")
              .formatted(limits.keptModels(), UploadValidator.formatSize(limits.keptBytes())));
    }
    folder.publish(directory.resolve(id));
    models.put(id, model);
  }

  private boolean makeRoom(int moreModels, long moreBytes) throws IOException {
    long bytes = moreBytes + models.values().stream().mapToLong(model -> model.bytes).sum();
    var oldestFirst = models.entrySet().iterator();
    while (bytes > limits.keptBytes() || models.size() + moreModels > limits.keptModels()) {
      if (!oldestFirst.hasNext()) {
        return false;
      }
      Map.Entry<String, Model> entry = oldestFirst.next();
      if (entry.getValue().holds == 0) {
        bytes -= entry.getValue().bytes;
        staging.discard(directory.resolve(entry.getKey()));
        oldestFirst.remove();
      }
    }
    return true;
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }

  private static long sizeOf(Path folder) throws IOException {
    long bytes = 0;
    try (Stream<Path> files = Files.find(folder, Integer.MAX_VALUE, (f, a) -> a.isRegularFile())) {
      for (Path file : files.toList()) {
        bytes += Files.size(file);
      }
    }
    return bytes;
  }
}
