package devsoa.main.restart;

import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.Snapshot;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A {@link Snapshot} in a run's folder, as JSON stores it, with the checksum of its file. */
record StoredSnapshot(
    String fileName,
    long checksum,
    Position position,
    int inputCount,
    OutputMark.Digest digest,
    List<String> servers) {

  static StoredSnapshot of(Snapshot snapshot) throws IOException {
    return new StoredSnapshot(
        String.valueOf(snapshot.file().getFileName()),
        checksumOf(snapshot.file()),
        snapshot.position(),
        snapshot.inputCount(),
        snapshot.digest(),
        snapshot.servers());
  }

  /** Empty if the file is missing or damaged. */
  Optional<Snapshot> in(Path folder) {
    Path file = folder.resolve(fileName);
    try {
      return checksumOf(file) == checksum
          ? Optional.of(new Snapshot(file, position, inputCount, digest, servers))
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static long checksumOf(Path file) throws IOException {
    try (var in = new CheckedInputStream(new FileInputStream(file.toFile()), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }
}
