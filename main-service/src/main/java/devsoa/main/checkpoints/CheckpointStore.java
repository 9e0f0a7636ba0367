package devsoa.main.checkpoints;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.simulation.DaemonThreads;
import devsoa.uploads.UploadLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Holds checkpoint files while their users upload or download them. A file is removed when it has
 * not been used for a while, when its user's newer files need the room, and at a restart.
 * Thread-safe.
 */
public final class CheckpointStore implements AutoCloseable {
  public static final Duration IDLE_TIME = Duration.ofHours(1);
  private static final int MAX_FILES_PER_USER = 1000;
  private static final String PREFIX = "checkpoint-";

  /** A file's user, its size when complete, and the task that removes it when it is idle. */
  private record Entry(String user, long size, boolean complete, Future<?> expiry) {}

  private final Path folder;
  private final UploadLimits modelLimits;
  private final long bytesPerUser;
  private final Duration idleTime;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, DaemonThreads.named("checkpoint expiry"));

  /** By id, the least recently used first. Guarded by this. */
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** Deletes the files that an earlier process left in {@code folder}. */
  public CheckpointStore(
      Path folder, UploadLimits modelLimits, long bytesPerUser, Duration idleTime)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    this.modelLimits = modelLimits;
    this.bytesPerUser = bytesPerUser;
    this.idleTime = idleTime;
    timer.setRemoveOnCancelPolicy(true);
    try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, PREFIX + "????????-*")) {
      for (Path file : left) {
        Files.delete(file);
      }
    }
  }

  /** Whether an id has the form that this store gives its files. */
  public static boolean isOwnId(String id) {
    return id.startsWith(PREFIX);
  }

  /** A path that no file has. A file that a crash leaves there is deleted at the restart. */
  public Path newPath() {
    return folder.resolve(PREFIX + UUID.randomUUID());
  }

  /** Takes over a file that was written at a {@link #newPath}, and returns its id. */
  public String add(String user, Path file) throws IOException {
    try {
      return register(user, file, Files.size(file), true);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  /** Makes room for an upload, and returns its id. */
  public String beginUpload(String user, long size, byte[] firstPiece) {
    CheckpointReader.checkBeginning(firstPiece);
    return register(user, newPath(), size, false);
  }

  private synchronized String register(String user, Path file, long size, boolean complete) {
    if (size > bytesPerUser) {
      throw new RequestRefusedException(
          Reason.LIMIT,
          "The checkpoint has %d bytes, and this server takes %d (--max-checkpoints)."
              .formatted(size, bytesPerUser));
    }
    List<Map.Entry<String, Entry>> own =
        entries.entrySet().stream().filter(e -> e.getValue().user.equals(user)).toList();
    long bytes = size + own.stream().mapToLong(e -> e.getValue().size).sum();
    for (int i = 0; bytes > bytesPerUser || own.size() - i >= MAX_FILES_PER_USER; i++) {
      bytes -= own.get(i).getValue().size;
      remove(own.get(i).getKey());
    }
    String id = String.valueOf(file.getFileName());
    put(id, user, size, complete);
    return id;
  }

  /**
   * Stores a piece of an upload, and after the last piece verifies the file. A piece may come
   * twice. A file that cannot be stored, or is refused, is removed.
   *
   * @return whether the file is complete
   */
  public boolean append(String user, String id, long offset, byte[] piece) throws IOException {
    Entry entry = use(user, id);
    if (entry.complete) {
      return true;
    }
    Path file = folder.resolve(id);
    long received = file.toFile().length();
    if (offset < 0 || offset > received || piece.length > entry.size - offset) {
      throw RequestRefusedException.usage(
          "A piece of %d bytes at offset %d does not continue a checkpoint that has %d of %d bytes."
              .formatted(piece.length, offset, received, entry.size));
    }
    boolean last = offset + piece.length == entry.size;
    try {
      write(user, id, offset, piece);
      if (last) {
        try (CheckpointReader reader = open(file)) {
          reader.verify();
        }
        markComplete(user, id);
      }
    } catch (IOException | RuntimeException e) {
      remove(id);
      throw e;
    }
    return last;
  }

  /** Holds the lock, so that a write cannot create a file again after its removal. */
  private synchronized void write(String user, String id, long offset, byte[] piece)
      throws IOException {
    use(user, id);
    try (RandomAccessFile out = new RandomAccessFile(folder.resolve(id).toFile(), "rw")) {
      out.seek(offset);
      out.write(piece);
    }
  }

  private synchronized void markComplete(String user, String id) {
    put(id, user, use(user, id).size, true);
  }

  /** The path of a complete file. */
  public Path file(String user, String id) {
    if (!use(user, id).complete) {
      throw RequestRefusedException.usage("The upload of checkpoint " + id + " is not complete.");
    }
    return folder.resolve(id);
  }

  /** Opens any checkpoint file, with this server's limits on what is unzipped. */
  public CheckpointReader open(Path file) throws IOException {
    return new CheckpointReader(file, modelLimits, bytesPerUser);
  }

  public synchronized void delete(String user, String id) {
    use(user, id);
    remove(id);
  }

  /** Finds a user's file, and makes it the most recently used. */
  private synchronized Entry use(String user, String id) {
    Entry entry = entries.get(id);
    if (entry == null || !entry.user.equals(user)) {
      throw new RequestRefusedException(
          Reason.NOT_FOUND,
          ("You have no checkpoint '%s' on this server, which removes one after %d min without use,"
                  + " or to make room for your next (--max-checkpoints).")
              .formatted(id, idleTime.toMinutes()));
    }
    put(id, user, entry.size, entry.complete);
    return entry;
  }

  private synchronized void put(String id, String user, long size, boolean complete) {
    forget(id);
    Future<?> expiry = timer.schedule(() -> remove(id), idleTime.toNanos(), TimeUnit.NANOSECONDS);
    entries.put(id, new Entry(user, size, complete, expiry));
  }

  private synchronized void forget(String id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      entry.expiry.cancel(false);
    }
  }

  private synchronized void remove(String id) {
    forget(id);
    try {
      Files.deleteIfExists(folder.resolve(id));
    } catch (IOException e) {
      LoggerFactory.getLogger(CheckpointStore.class)
          .warn("{} cannot be removed ({})", folder.resolve(id), e.toString());
    }
  }

  @Override
  public synchronized void close() {
    List.copyOf(entries.keySet()).forEach(this::remove);
    timer.shutdownNow();
  }
}
