package devsoa.main.checkpoints;

import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.Snapshot;
import java.nio.file.Path;
import java.util.List;

/** The part of a {@link Snapshot} that a checkpoint file stores beside the opaque bytes. */
record SnapshotHeader(Position position, int inputCount, OutputMark.Digest digest) {
  static SnapshotHeader of(Snapshot snapshot) {
    return new SnapshotHeader(snapshot.position(), snapshot.inputCount(), snapshot.digest());
  }

  /** The snapshot with no servers, so that the model is placed anew. */
  Snapshot withFile(Path file) {
    return new Snapshot(file, position, inputCount, digest, List.of());
  }
}
