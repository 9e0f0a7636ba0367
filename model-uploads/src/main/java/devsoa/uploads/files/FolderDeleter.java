package devsoa.uploads.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Deletes folders that the server created. */
public final class FolderDeleter {
  private FolderDeleter() {}

  /** Deletes a folder and its contents, if it exists. Symbolic links are not followed. */
  public static void deleteRecursively(Path folder) throws IOException {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
        for (Path child : children) {
          deleteRecursively(child);
        }
      }
    }
    Files.deleteIfExists(folder);
  }
}
