package devsoa.main.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.main.history.Resumption;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RunSpec;
import devsoa.main.restart.RestoredRun;
import devsoa.main.storage.JsonCodec;
import devsoa.wsdl.ServerAddress;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files of one run. */
public record RunFolder(Path path) {
  static final String RECORD = "run.json";

  /** How many bytes of the console a {@code RunResult} holds. */
  static final int CONSOLE_BYTES = 4 * 1024 * 1024;

  void save(RunRecord record) throws IOException {
    JsonCodec.writeAtomically(path.resolve(RECORD), record);
  }

  RunRecord load() throws IOException {
    return JsonCodec.read(path.resolve(RECORD), RunRecord.class);
  }

  Path events() {
    return path.resolve("events.jsonl");
  }

  Path checkpoint() {
    return path.resolve("checkpoint.zip");
  }

  Path recording() {
    return path.resolve("recording.jsonl");
  }

  /** The start of the console, kept apart so that a result need not search the event log. */
  Path consoleHead() {
    return path.resolve("console.txt");
  }

  public boolean isConsoleTruncated() {
    return consoleHead().toFile().length() > CONSOLE_BYTES;
  }

  /** The console, or as many whole characters of it as fit in {@link #CONSOLE_BYTES}. */
  public String console() throws IOException {
    if (!Files.exists(consoleHead())) {
      return "";
    }
    try (InputStream in = Files.newInputStream(consoleHead())) {
      byte[] head = in.readNBytes(CONSOLE_BYTES + 1);
      int end = Math.min(head.length, CONSOLE_BYTES);
      while (end < head.length && (head[end] & 0xc0) == 0x80) {
        end--;
      }
      return new String(head, 0, end, UTF_8);
    }
  }

  void save(PlacedStructure structure) throws IOException {
    JsonCodec.writeAtomically(path.resolve("structure.json"), structure);
  }

  Optional<PlacedStructure> loadStructure() throws IOException {
    Path file = path.resolve("structure.json");
    return Files.exists(file)
        ? Optional.of(JsonCodec.read(file, PlacedStructure.class))
        : Optional.empty();
  }

  /** Moves the snapshot that a run resumes from, if any, here. Returns the spec with that file. */
  RunSpec adoptSnapshot(RunSpec spec) throws IOException {
    Optional<Snapshot> snapshot = spec.resumption().flatMap(from -> from.checkpoint().snapshot());
    if (snapshot.isEmpty()) {
      return spec;
    }
    Path file = Files.move(snapshot.get().file(), path.resolve(Snapshot.FILE_PREFIX + "resumed"));
    Resumption from = spec.resumption().orElseThrow();
    return spec.resuming(
        new Resumption(
            from.checkpoint().withSnapshotFile(file), from.newInputs(), from.afterRestart()),
        List.of());
  }

  /** Reads the run's journal, and removes what was written after the journal's last commit. */
  RestoredRun restore(ServerAddress self) throws IOException {
    RestoredRun restored = RestoredRun.read(path, events(), consoleHead(), self);
    deleteSnapshotsExcept(restored.snapshot().map(Snapshot::file).orElse(null));
    Files.deleteIfExists(checkpoint());
    return restored;
  }

  void deleteSnapshots() {
    deleteSnapshotsExcept(null);
  }

  private void deleteSnapshotsExcept(@Nullable Path kept) {
    File[] snapshots =
        path.toFile().listFiles((folder, name) -> name.startsWith(Snapshot.FILE_PREFIX));
    for (File snapshot : snapshots == null ? new File[0] : snapshots) {
      if (!snapshot.toPath().equals(kept)) {
        boolean unused = snapshot.delete(); // What is left goes with the folder.
      }
    }
  }

  /** Copies are numbered, because the names that a model chose cannot be trusted as paths. */
  File outputFile(int index) {
    return path.resolve("written-" + index).toFile();
  }

  /** Reads part of the output file that has this index in the record's list. */
  public byte[] readOutputFile(int index, long offset, int length) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(outputFile(index), "r")) {
      byte[] bytes = new byte[length];
      in.seek(offset);
      in.readFully(bytes);
      return bytes;
    }
  }
}
