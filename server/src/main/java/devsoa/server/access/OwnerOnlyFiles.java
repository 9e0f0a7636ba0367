package devsoa.server.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes files atomically, readable only by their owner. */
public final class OwnerOnlyFiles {

  private OwnerOnlyFiles() {}

  /** Creates a folder and its parents. New folders are closed to other users. */
  public static void createFolder(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  public static void replace(Path file, String text) throws IOException {
    Path temporary = writeTemporary(file, text);
    try {
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Returns whether this call created the file. If processes race, exactly one creates it. */
  static boolean createIfAbsent(Path file, String text) throws IOException {
    Path temporary = writeTemporary(file, text);
    try {
      Files.createLink(file, temporary);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } finally {
      Files.delete(temporary);
    }
  }

  /** The JDK creates temporary files with owner-only permissions. */
  private static Path writeTemporary(Path file, String text) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    createFolder(folder);
    Path temporary = Files.createTempFile(folder, ".", ".draft");
    try {
      return Files.writeString(temporary, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    } catch (IOException e) {
      Files.delete(temporary);
      throw e;
    }
  }
}
