package devsoa.main.history;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The point from which a run can go on. The run loads the snapshot, or else starts at time zero,
 * and then repeats in silence the rest of the history.
 *
 * @param snapshot the latest, which may be older than the history's position
 * @param whyNoSnapshot a clause that says why the last snapshot could not be taken; otherwise empty
 */
public record Checkpoint(RunHistory history, Optional<Snapshot> snapshot, String whyNoSnapshot) {
  /** This checkpoint, with its snapshot's bytes in another file. */
  public Checkpoint withSnapshotFile(Path file) {
    return new Checkpoint(
        history,
        snapshot.map(
            s -> new Snapshot(file, s.position(), s.inputCount(), s.digest(), s.servers())),
        whyNoSnapshot);
  }
}
