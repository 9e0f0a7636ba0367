package devsoa.uploads.store;

import devsoa.uploads.files.FolderDeleter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Where things are made and unmade. A folder enters or leaves the store by one rename, so a crash
 * or a full disk leaves it whole or absent. What a crash leaves here goes at the next start.
 */
final class StagingArea {
  private final Path home;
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

  StagingArea(Path home) throws IOException {
    this.home = home;
    FolderDeleter.deleteRecursively(home);
    Files.createDirectories(home);
  }

  Folder newFolder() throws IOException {
    return new Folder(Files.createDirectories(freeName()));
  }

  /** Takes a folder out of the store. It needs no free space. */
  void discard(Path folder) throws IOException {
    if (Files.exists(folder)) {
      FolderDeleter.deleteRecursively(
          Files.move(folder, freeName(), StandardCopyOption.ATOMIC_MOVE));
    }
  }

  private Path freeName() {
    return home.resolve(Long.toString(next.incrementAndGet()));
  }
}
