package devsoa.client.output;

import devsoa.common.DevsoaException;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Checks and creates the output files that a user names, and their parent folders. */
public final class OutputFileWriter {

  /** Writes the content of a file to a stream, which it leaves open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFileWriter() {}

  /**
   * Throws if the file could not be written, so that the error comes before a long run and not
   * after it. Creates nothing.
   *
   * @param action completes "Cannot ...", as in "write the report to"
   */
  public static void check(Path file, String action) {
    if (Files.isDirectory(file)) {
      throw DevsoaException.usage("Cannot " + action + " " + file + ": it is a folder.");
    }
    checkNearestExisting(file, Files.exists(file), action);
  }

  /** As {@link #check}, for a folder to write files in. */
  public static void checkFolder(Path folder, String action) {
    checkNearestExisting(folder, false, action);
  }

  /** As {@link #check}, for {@link #replace}, which also writes in the file's folder. */
  public static void checkReplaceable(Path file, String action) {
    check(file, action);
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
    checkReplaceable(file, action);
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

  private static void checkNearestExisting(Path path, boolean existingFile, String action) {
    Path nearest = path.toAbsolutePath();
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!existingFile && !Files.isDirectory(nearest)) {
      throw DevsoaException.usage(
          "Cannot " + action + " " + path + ": " + nearest + " is not a folder.");
    } else if (!Files.isWritable(nearest)) {
      throw DevsoaException.usage("Cannot " + action + " " + path + ": permission denied.");
    }
  }

  /** Writes a whole file. */
  public static void write(Path file, byte[] content, String action) {
    try (OutputStream out = create(file)) {
      out.write(content);
    } catch (IOException e) {
      throw DevsoaException.file(action, file, e);
    }
  }

  static OutputStream create(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
  }
}
