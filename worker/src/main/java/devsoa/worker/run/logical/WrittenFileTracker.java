package devsoa.worker.run.logical;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import devsoa.worker.serialization.NoSnapshotException;
import devsoa.worker.serialization.SavedState.FileChange;
import devsoa.worker.serialization.SavedState.FileChange.Kind;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Finds what a model has changed in its writable folders, and makes those changes again. */
public final class WrittenFileTracker {
  private static final Entry FOLDER = new Entry(Kind.FOLDER, 0, 0);
  private static final Entry NOTHING = new Entry(Kind.NOTHING, 0, 0);

  /** Restored files are dated back, so that a write shows even where the clock is coarse. */
  private static final FileTime RESTORED_TIME = FileTime.fromMillis(1_000_000_000_000L);

  private final List<Path> folders = new ArrayList<>();
  private final Set<Path> restored = new HashSet<>();
  private Map<Path, Entry> initial;

  /** The kind is null for a link or a device. */
  private record Entry(@Nullable Kind kind, long size, long modifiedNanos) {}

  /** Must be created before any code of the model runs. */
  public WrittenFileTracker(List<String> writableFolders) {
    for (String folder : writableFolders) {
      folders.add(Path.of(folder));
    }
    initial = listAll();
  }

  /** The changes since the run began, or since {@link #restore} unless the restored are wanted. */
  public List<FileChange> changes(boolean withRestored) {
    Map<Path, Entry> current = listAll();
    Set<Path> paths = new HashSet<>(restored);
    paths.addAll(initial.keySet());
    paths.addAll(current.keySet());
    List<FileChange> changes = new ArrayList<>();
    for (Path path : paths) {
      Entry entry = current.getOrDefault(path, NOTHING);
      boolean changed = !entry.equals(initial.getOrDefault(path, NOTHING));
      if (changed || (withRestored && restored.contains(path))) {
        changes.add(describe(path, entry, !changed));
      }
    }
    return changes;
  }

  /**
   * Makes the changes of all partitions.
   *
   * @throws NoSnapshotException if two partitions have given one file different contents
   */
  public void restore(List<FileChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    TreeMap<Path, FileChange> latest = new TreeMap<>();
    for (FileChange change : changes) {
      Path folder = folders.get(change.folder());
      Path path = folder.resolve(change.path()).normalize();
      if (!path.startsWith(folder)) {
        throw new NoSnapshotException("its snapshot is damaged");
      }
      latest.merge(path, change, WrittenFileTracker::later);
    }
    try {
      // In descending order, a folder's files come before the folder.
      for (Map.Entry<Path, FileChange> change : latest.descendingMap().entrySet()) {
        apply(change.getKey(), change.getValue());
      }
    } catch (IOException e) {
      throw new NoSnapshotException("the model's files cannot be written (" + e + ")");
    }
    restored.addAll(latest.keySet());
    initial = listAll();
  }

  /** The restored files in the working directory that the model has not changed since. */
  public List<String> unchangedRestoredFiles() {
    Map<Path, Entry> current = restored.isEmpty() ? Map.of() : listAll();
    List<String> names = new ArrayList<>();
    for (Path path : restored) {
      if (path.startsWith(folders.get(0)) && Objects.equals(current.get(path), initial.get(path))) {
        names.add(nameOf(path, 0));
      }
    }
    return names;
  }

  private static FileChange later(FileChange one, FileChange other) {
    if (one.restored() || other.restored()) {
      return one.restored() ? other : one;
    }
    if (one.kind() != other.kind() || !Arrays.equals(one.content(), other.content())) {
      throw new NoSnapshotException("the model wrote " + one.path() + " on several servers");
    }
    return one;
  }

  private static void apply(Path path, FileChange change) throws IOException {
    byte[] content = change.content();
    if (content != null) {
      Files.createDirectories(path.getParent());
      Files.setLastModifiedTime(Files.write(path, content), RESTORED_TIME);
    } else if (change.kind() == Kind.FOLDER) {
      Files.createDirectories(path);
    } else {
      Files.deleteIfExists(path);
    }
  }

  private FileChange describe(Path path, Entry entry, boolean isRestored) {
    int folder = 0;
    while (!path.startsWith(folders.get(folder))) {
      folder++;
    }
    String name = nameOf(path, folder);
    Kind kind = entry.kind();
    if (kind == null) {
      throw new NoSnapshotException("the model made " + name + ", which is no plain file");
    }
    try {
      byte[] content = kind == Kind.FILE ? Files.readAllBytes(path) : null;
      return new FileChange(folder, name, kind, content, isRestored);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String nameOf(Path path, int folder) {
    return folders.get(folder).relativize(path).toString().replace(File.separatorChar, '/');
  }

  private Map<Path, Entry> listAll() {
    Map<Path, Entry> entries = new HashMap<>();
    try {
      for (Path folder : folders) {
        list(folder, entries);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  private static void list(Path folder, Map<Path, Entry> entries) throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path child : children) {
        var file = Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (file.isDirectory()) {
          entries.put(child, FOLDER);
          list(child, entries);
        } else {
          long modified = file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
          entries.put(
              child, new Entry(file.isRegularFile() ? Kind.FILE : null, file.size(), modified));
        }
      }
    }
  }
}
