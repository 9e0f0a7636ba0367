package devsoa.client.output;

import devsoa.client.files.AtomicFileWriter;
import devsoa.common.DevsoaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks and creates the output files that a user names, and their parent folders. */
public final class OutputFileWriter {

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

  /** As {@link #check}, for {@link AtomicFileWriter}, which also writes in the file's folder. */
  public static void checkReplaceable(Path file, String action) {
    check(file, action);
    AtomicFileWriter.check(file, action);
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
