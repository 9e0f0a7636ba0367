package devsoa.uploads.store;

import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.files.ContentHash;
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

/** One user's models. It keeps them within the limits by removing the least recently used. */
final class UserModelCache {
  private final Path home;
  private final StagingArea staging;
  private final UploadLimits limits;

  /** Least recently used first. */
  private final Map<String, Model> models = new LinkedHashMap<>();

  private static final class Model {
    private long bytes;
    private int holds;
  }

  /** A model that will not be removed. */
  final class Held implements ModelStore.Hold {
    private final String id;
    private final Model model;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Held(String id, Model model) {
      this.id = id;
      this.model = model;
    }

    Path folder() {
      return home.resolve(id);
    }

    /** Whoever adds to the model's folder synchronizes on this. */
    Object lock() {
      return model;
    }

    /** Counts what was added. If it does not fit, other models go, and then the cached builds. */
    void grew(Path builds, Path newest) throws IOException {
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

    /** Removes a model that the disk has damaged, so that uploading it again mends it. */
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

  UserModelCache(Path home, StagingArea staging, UploadLimits limits) throws IOException {
    this.home = home;
    this.staging = staging;
    this.limits = limits;
    List<Path> folders =
        list(home).stream()
            .filter(folder -> ContentHash.isHex(folder.getFileName().toString()))
            .sorted(Comparator.comparingLong(folder -> folder.toFile().lastModified()))
            .toList();
    for (Path folder : folders) {
      Model model = new Model();
      model.bytes = sizeOf(folder);
      models.put(folder.getFileName().toString(), model);
    }
  }

  /** Whether the model is here. If it is, this counts as a use. */
  synchronized boolean use(String id) throws IOException {
    Model model = models.remove(id);
    if (model == null || !Files.isDirectory(home.resolve(id))) {
      return false;
    }
    models.put(id, model);
    Files.setLastModifiedTime(home.resolve(id), FileTime.from(Instant.now()));
    return true;
  }

  synchronized Held hold(String id) throws IOException {
    Model model = use(id) ? models.get(id) : null;
    if (model == null) {
      throw new UploadException(
          Reason.UNKNOWN_MODEL,
          "You have no model " + UploadValidator.quoted(id) + " on this server. Upload it again.");
    }
    model.holds++;
    return new Held(id, model);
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
              .formatted(limits.keptModels(), UploadValidator.size(limits.keptBytes())));
    }
    folder.publish(home.resolve(id));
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
        staging.discard(home.resolve(entry.getKey()));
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
