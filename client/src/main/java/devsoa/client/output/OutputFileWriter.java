package devsoa.client.output;

import devsoa.client.errors.DevsoaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes the files that a user asked for, with the folders above them. */
public final class OutputFileWriter {

  private OutputFileWriter() {}

  /**
   * Refuses a file that could not be written, so that a long run is not made in vain. Changes
   * nothing.
   *
   * @param attempt completes "Cannot ...", as in "write the report to"
   */
  public static void check(Path file, String attempt) {
    if (Files.isDirectory(file)) {
      throw DevsoaException.usage("Cannot " + attempt + " " + file + ": it is a folder.");
    }
    checkNearest(file, Files.exists(file), attempt);
  }

  /** As {@link #check}, for a folder to write files in. */
  public static void checkFolder(Path folder, String attempt) {
    checkNearest(folder, false, attempt);
  }

  private static void checkNearest(Path path, boolean existingFile, String attempt) {
    Path nearest = path.toAbsolutePath();
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!existingFile && !Files.isDirectory(nearest)) {
      throw DevsoaException.usage(
          "Cannot " + attempt + " " + path + ": " + nearest + " is not a folder.");
    } else if (!Files.isWritable(nearest)) {
      throw DevsoaException.usage("Cannot " + attempt + " " + path + ": permission denied.");
    }
  }

  /** Writes a whole file. */
  public static void write(Path file, byte[] content, String attempt) {
    try (OutputStream out = create(file)) {
      out.write(content);
    } catch (IOException e) {
      throw DevsoaException.file(attempt, file, e);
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
