package devsoa.worker.run.logical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.worker.serialization.NoSnapshotException;
import devsoa.worker.serialization.SavedState.FileChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenFileTrackerTest {
  @TempDir Path scratch;

  /** A worker's folder, which starts with the model's data. */
  private final class Folder {
    final Path path = Files.createTempDirectory(scratch, "work");
    final WrittenFileTracker tracker;

    Folder() throws IOException {
      write("data/kept.txt", "kept");
      write("old/gone.txt", "gone");
      tracker = new WrittenFileTracker(List.of(path.toString()));
    }

    void write(String name, String text) throws IOException {
      Files.createDirectories(path.resolve(name).getParent());
      Files.writeString(path.resolve(name), text);
    }
  }

  @Test
  void writesAndDeletionsAreMadeAgain() throws IOException {
    Folder first = new Folder();
    first.write("out/log.txt", "one");
    Files.createDirectory(first.path.resolve("empty"));
    Files.delete(first.path.resolve("old/gone.txt"));
    Files.delete(first.path.resolve("old"));
    Folder second = new Folder();

    second.tracker.restore(first.tracker.changes(true));

    assertThat(second.path.resolve("out/log.txt")).hasContent("one");
    assertThat(second.path.resolve("data/kept.txt")).hasContent("kept");
    assertThat(second.path.resolve("empty")).isEmptyDirectory();
    assertThat(second.path.resolve("old")).doesNotExist();
  }

  @Test
  void aChangeReplacesAnotherPartitionsRestoredCopy() throws IOException {
    Folder saved = new Folder();
    saved.write("a.txt", "one");
    saved.write("b.txt", "one");
    Folder first = new Folder();
    Folder second = new Folder();
    first.tracker.restore(saved.tracker.changes(true));
    second.tracker.restore(saved.tracker.changes(true));
    second.write("b.txt", "two");
    Folder joined = new Folder();

    joined.tracker.restore(changesOf(first, second));

    assertThat(second.tracker.unchangedRestoredFiles()).containsExactly("a.txt");
    assertThat(joined.path.resolve("a.txt")).hasContent("one");
    assertThat(joined.path.resolve("b.txt")).hasContent("two");
  }

  @Test
  void aFileThatTwoPartitionsWroteIsRefused() throws IOException {
    Folder first = new Folder();
    Folder second = new Folder();
    first.write("log.txt", "one");
    second.write("log.txt", "two");
    WrittenFileTracker joined = new Folder().tracker;

    assertThatThrownBy(() -> joined.restore(changesOf(first, second)))
        .isInstanceOf(NoSnapshotException.class)
        .hasMessage("the model wrote log.txt on several servers");
  }

  private static List<FileChange> changesOf(Folder first, Folder second) {
    return Stream.concat(
            first.tracker.changes(true).stream(), second.tracker.changes(false).stream())
        .toList();
  }
}
