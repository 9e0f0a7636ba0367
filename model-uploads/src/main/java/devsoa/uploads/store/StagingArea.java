package devsoa.uploads.store;

import devsoa.uploads.files.FolderDeleter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A temporary folder where store entries are built and deleted. A folder enters or leaves the store
 * by one atomic rename, so a crash or a full disk leaves it complete or absent. Leftovers of a
 * crash are deleted at the next start.
 */
final class StagingArea {
  private final Path directory;
  private final AtomicLong next = new AtomicLong();

  /** A folder that is deleted on closing, unless it was published. */
  record Folder(Path path) implements AutoCloseable {
    void publish(Path target) throws IOException {
      Files.createDirectories(target.getParent());
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
      FolderDeleter.deleteRecursively(path);
    }
  }

  StagingArea(Path directory) throws IOException {
    this.directory = directory;
    FolderDeleter.deleteRecursively(directory);
    Files.createDirectories(directory);
  }

  Folder newFolder() throws IOException {
    return new Folder(Files.createDirectories(freeName()));
  }

  /** Removes a folder from the store. This needs no free disk space. */
  void discard(Path folder) throws IOException {
    if (Files.exists(folder)) {
      FolderDeleter.deleteRecursively(
          Files.move(folder, freeName(), StandardCopyOption.ATOMIC_MOVE));
    }
  }

  private Path freeName() {
    return directory.resolve(Long.toString(next.incrementAndGet()));
  }
}
