package devsoa.simulation.workers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The workers' class-data archive, which shortens the time that one takes to start.
 *
 * <p>It is kept beside the server's archive. When a launcher's trial run records the server's
 * classes, workers record theirs in a file beside it; when the server is started with its archive,
 * workers get theirs.
 */
public record ClassDataArchive(@Nullable Path file, boolean recording) {
  public static final ClassDataArchive NONE = new ClassDataArchive(null, false);

  private static final String RECORD = "-XX:ArchiveClassesAtExit=";
  private static final String USE = "-XX:SharedArchiveFile=";

  /** Derives the archive from the arguments of the server's JVM. */
  static ClassDataArchive beside(List<String> serverArguments) {
    for (String argument : serverArguments) {
      boolean recording = argument.startsWith(RECORD);
      if (recording || argument.startsWith(USE)) {
        Path file =
            Path.of(argument.substring(argument.indexOf('=') + 1) + ".worker").toAbsolutePath();
        return recording || Files.isRegularFile(file)
            ? new ClassDataArchive(file, recording)
            : NONE;
      }
    }
    return NONE;
  }

  /** What a sandboxed worker must be able to read. */
  Optional<Path> readable() {
    return recording ? Optional.empty() : Optional.ofNullable(file);
  }

  List<String> flags(ScratchFolder scratch) {
    return file == null ? List.of() : List.of(recording ? RECORD + draft(scratch) : USE + file);
  }

  /** Keeps the archive that an ended worker has recorded, if it is the largest so far. */
  void keep(ScratchFolder scratch) throws IOException {
    Path draft = draft(scratch);
    synchronized (ClassDataArchive.class) {
      if (file != null && draft.toFile().length() > file.toFile().length()) {
        Path whole = Files.copy(draft, Path.of(file + ".new"), StandardCopyOption.REPLACE_EXISTING);
        Files.move(whole, file, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  /** A path that a sandboxed model cannot write, so it cannot plant classes for other workers. */
  private static Path draft(ScratchFolder scratch) {
    return scratch.log().resolveSibling("classes.jsa");
  }
}
