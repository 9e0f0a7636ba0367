package devsoa.main.coordination;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.RunHistory;
import devsoa.main.history.Snapshot;
import devsoa.protocol.Event;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Checkpoint} of one run up to date, across its attempts, and tells the run's
 * listener of each change. Only the run's thread changes it.
 */
final class CheckpointTracker {
  private final RunListener listener;
  private final Path folder;
  private final List<LiveInput> inputs;
  private volatile Position position;
  private OutputMark shown;
  private @Nullable Snapshot snapshot;
  private String whyNoSnapshot;
  private volatile boolean takingSnapshot;

  /** Snapshots are written to {@code folder}. Only those in it are ever deleted. */
  CheckpointTracker(Checkpoint start, Path folder, RunListener listener) {
    this.listener = listener;
    this.folder = folder;
    inputs = new ArrayList<>(start.history().inputs());
    position = start.history().position();
    shown = start.history().shown();
    snapshot = start.snapshot().orElse(null);
    whyNoSnapshot = start.whyNoSnapshot();
  }

  Checkpoint checkpoint() {
    return new Checkpoint(
        new RunHistory(List.copyOf(inputs), position, shown),
        Optional.ofNullable(snapshot),
        whyNoSnapshot);
  }

  /** The furthest that any attempt has come. */
  Position position() {
    return position;
  }

  void reached(Position reached) {
    if (position.tag().isBefore(reached.tag())) {
      position = reached;
      listener.reached(reached);
    }
  }

  /** Passes on events that are new, with the end of the output after them. */
  void show(List<Event> events, OutputMark end) {
    listener.events(events, end);
    shown = end;
  }

  void injected(LiveInput input) {
    reached(input.injectedAt());
    inputs.add(input);
    listener.inputLogged(input);
  }

  /**
   * Takes a snapshot of partitions that are at {@link #position} on these servers, unless the last
   * is still current. If that fails, the last is kept.
   *
   * @return whether there is a current snapshot
   */
  boolean takeSnapshot(SnapshotTransfer transfer, List<String> servers) {
    Snapshot last = snapshot;
    if (last != null
        && last.position().equals(position)
        && last.inputCount() == inputs.size()
        && last.servers().equals(servers)) {
      return true;
    }
    Path file = folder.resolve(Snapshot.FILE_PREFIX + UUID.randomUUID());
    Path obsolete = file;
    takingSnapshot = true;
    try {
      whyNoSnapshot = transfer.save(position.tag(), file).orElse("");
      if (whyNoSnapshot.isEmpty()) {
        Snapshot taken = new Snapshot(file, position, inputs.size(), shown.digest(), servers);
        listener.snapshotTaken(taken);
        snapshot = taken;
        obsolete = last == null ? null : last.file();
      }
      return whyNoSnapshot.isEmpty();
    } finally {
      takingSnapshot = false;
      delete(obsolete);
    }
  }

  boolean isTakingSnapshot() {
    return takingSnapshot;
  }

  void discardSnapshot(String reason) {
    delete(snapshot == null ? null : snapshot.file());
    snapshot = null;
    whyNoSnapshot = reason;
  }

  /** A file that cannot be deleted goes with the run's folder. */
  private void delete(@Nullable Path file) {
    if (file != null && file.startsWith(folder)) {
      boolean unused = file.toFile().delete();
    }
  }
}
