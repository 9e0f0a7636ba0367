package devsoa.client.files;

import devsoa.common.DevsoaException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Replaces a user's file by writing a draft beside it, syncing the draft and renaming it. */
public final class AtomicFileWriter {

  /** Writes the content of a file to a stream, which it leaves open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFileWriter() {}

  /**
   * Throws if a draft could not take the file's place.
   *
   * @param action completes "Cannot ...", as in "save the checkpoint to"
   */
  public static void check(Path file, String action) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw DevsoaException.usage("Cannot " + action + " " + file + ": it is not a regular file.");
    }
    try {
      Path folder = folderOf(followLinks(file));
      if (Files.isDirectory(folder) && !Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw DevsoaException.file(action, file, e);
    }
  }

  /** Writes a file so that, even after a failure or a crash, it has the old content or the new. */
  public static void replace(Path file, Content content, String action) {
    check(file, action);
    try {
      Path target = followLinks(file);
      Path folder = folderOf(target);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = folder.resolve(".devsoa-" + UUID.randomUUID() + ".draft");
      try {
        try (FileOutputStream out = new FileOutputStream(Files.createFile(draft).toFile())) {
          copyPermissions(target, draft);
          content.writeTo(out);
          out.getFD().sync();
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw DevsoaException.file(action, file, e);
    }
  }

  private static Path followLinks(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private static Path folderOf(Path absolute) {
    return Objects.requireNonNull(absolute.getParent());
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.exists(from) && Files.getFileStore(from).supportsFileAttributeView("posix")) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }
}
