package devsoa.simulation.workers;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import devsoa.uploads.ModelBuild;
import devsoa.wsdl.text.XmlSanitizer;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * One worker's private folder: {@code model/} with its classes, {@code work/} as its working
 * directory, and {@code tmp/}. The model is staged after the worker has started, so a worker can be
 * started, and its sandbox made, before anyone knows what it will run.
 *
 * <p>The model controls {@code work/} and {@code tmp/}, and may plant links there. So links are
 * never followed, and files are read or deleted only once the worker is dead.
 */
public final class ScratchFolder {
  /** The least that a file or folder counts for, so that many empty ones also reach the limit. */
  private static final long BLOCK = 4096;

  private static final String PREFIX = "worker-";
  private static final int LONGEST_PATH = 500;

  private record FileState(boolean file, long size, FileTime modified) {
    static final FileState FOLDER = new FileState(false, 0, FileTime.fromMillis(0));
  }

  private final Path folder;
  private volatile Map<Path, FileState> staged = Map.of();
  private volatile List<Path> classPath = List.of();

  ScratchFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, PREFIX);
    for (Path part : List.of(model(), work(), temp())) {
      Files.createDirectory(part);
    }
    Files.createFile(stepFile());
  }

  Path model() {
    return folder.resolve("model");
  }

  Path work() {
    return folder.resolve("work");
  }

  Path temp() {
    return folder.resolve("tmp");
  }

  public List<Path> writableFolders() {
    return List.of(work(), temp());
  }

  /** Where the JVM's own messages go. */
  Path log() {
    return folder.resolve("jvm.log");
  }

  /** The worker's {@link devsoa.protocol.CurrentStepFile}. */
  public Path stepFile() {
    return folder.resolve("step");
  }

  /** The model's class path, as the worker sees it. */
  public List<Path> classPath() {
    return classPath;
  }

  /** Copies a build into the folder. Its classes are linked where possible; its data is copied. */
  void stage(ModelBuild build) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path entry : build.classPath()) {
      Path target = model().resolve(entries.size() + "-" + entry.getFileName());
      copyTree(entry, target, ScratchFolder::link);
      entries.add(target);
    }
    // Dated back, so that a write shows even where the file system's clock is coarse.
    FileTime before = FileTime.from(Instant.now().minus(1, ChronoUnit.MINUTES));
    copyTree(
        build.dataFolder(),
        work(),
        (from, to) -> {
          try (var content = Files.newInputStream(from)) {
            Files.copy(content, to);
          }
          Files.setLastModifiedTime(to, before);
        });
    classPath = List.copyOf(entries);
    staged = snapshot();
  }

  /** Whether the worker's folders are unchanged since {@link #stage}. */
  public boolean isUntouched() throws IOException {
    return snapshot().equals(staged);
  }

  /** The disk space that the worker has added. */
  public long used() throws IOException {
    return diskUsage(snapshot()) - diskUsage(staged) + Files.size(log()) + Files.size(stepFile());
  }

  /** The plain files in the working directory that are new or changed. */
  public Map<WrittenFile, Path> written() throws IOException {
    Map<WrittenFile, Path> files = new HashMap<>();
    snapshot()
        .forEach(
            (path, state) -> {
              if (state.file() && path.startsWith(work()) && !state.equals(staged.get(path))) {
                String name =
                    XmlSanitizer.sanitize(
                        work().relativize(path).toString().replace(File.separatorChar, '/'));
                files.put(new WrittenFile(name, state.size()), path);
              }
            });
    return files;
  }

  synchronized void delete() throws IOException {
    deleteTree(folder);
  }

  /** Deletes the folders of a server that was killed. */
  public static void deleteLeftovers(Path parent) throws IOException {
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path leftover : leftovers) {
        deleteTree(leftover);
      }
    }
  }

  /** Deletes a tree without following links, whatever permissions a model left on it. */
  private static void deleteTree(Path path) throws IOException {
    Deque<Path> pending = new ArrayDeque<>(List.of(path));
    while (!pending.isEmpty()) {
      Path next = pending.peek();
      List<Path> children = List.of();
      if (Files.isDirectory(next, NOFOLLOW_LINKS)) {
        File open = next.toFile();
        open.setReadable(true);
        open.setWritable(true);
        open.setExecutable(true);
        if (next.toString().length() > path.toString().length() + LONGEST_PATH) {
          // A model can nest folders until no path can name them, so these are moved to the top.
          pending.push(Files.move(pending.pop(), path.resolve(UUID.randomUUID().toString())));
          continue;
        }
        try (Stream<Path> listing = Files.list(next)) {
          children = listing.toList();
        }
      }
      if (children.isEmpty()) {
        Files.deleteIfExists(pending.pop());
      }
      children.forEach(pending::push);
    }
  }

  private static long diskUsage(Map<Path, FileState> states) {
    return states.values().stream().mapToLong(state -> Math.max(state.size(), BLOCK)).sum();
  }

  private Map<Path, FileState> snapshot() throws IOException {
    Map<Path, FileState> found = new HashMap<>();
    var visitor =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            found.put(path, FileState.FOLDER);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes file) {
            found.put(
                path, new FileState(file.isRegularFile(), file.size(), file.lastModifiedTime()));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException e) throws IOException {
            // A running model may delete a file between the listing and the reading of its
            // attributes.
            if (e instanceof NoSuchFileException) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }
        };
    Files.walkFileTree(work(), visitor);
    Files.walkFileTree(temp(), visitor);
    return found;
  }

  private interface FileCopier {
    void apply(Path from, Path to) throws IOException;
  }

  private static void copyTree(Path from, Path to, FileCopier copier) throws IOException {
    if (!Files.exists(from)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path source : tree.toList()) {
        Path target = to.resolve(from.relativize(source));
        if (Files.isDirectory(source)) {
          Files.createDirectories(target);
        } else {
          copier.apply(source, target);
        }
      }
    }
  }

  private static void link(Path from, Path to) throws IOException {
    try {
      Files.createLink(to, from);
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      Files.copy(from, to);
    }
  }
}
