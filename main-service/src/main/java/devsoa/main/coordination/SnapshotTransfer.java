package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Copies a snapshot between the partitions' workers and a file, without decoding it. */
record SnapshotTransfer(PartitionGroup partitions) {
  private static final int CHUNK_BYTES = 64 << 10;

  /** Saves the partitions, which must be between steps. Returns the reason if that fails. */
  Optional<String> save(Tag now, Path file) {
    List<Reply> replies = partitions.broadcast(new Request.TakeSnapshot(now), Reply.class);
    for (Reply reply : replies) {
      if (reply instanceof Reply.NoSnapshot refusal) {
        return Optional.of(refusal.reason());
      }
    }
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      for (int partition : partitions.all()) {
        Reply.Chunk chunk = partitions.expect(partition, replies.get(partition), Reply.Chunk.class);
        out.write(chunk.bytes().array());
        while (!chunk.last()) {
          partitions.throwIfStopped();
          chunk = partitions.call(partition, new Request.ReadSnapshotChunk(), Reply.Chunk.class);
          out.write(chunk.bytes().array());
        }
      }
      out.getFD().sync();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("the server cannot store a snapshot (" + e.getMessage() + ")");
    }
  }

  /** Has the first partition load a file. Gives {@link Reply.Built} or {@link Reply.NoSnapshot}. */
  Reply load(Path file, Request.Restore request) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      for (byte[] chunk = in.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_BYTES)) {
        partitions.throwIfStopped();
        Reply reply =
            partitions.call(0, new Request.WriteChunk(new OpaqueBytes(chunk)), Reply.class);
        if (reply instanceof Reply.NoSnapshot) {
          return reply;
        }
      }
    } catch (IOException e) {
      return new Reply.NoSnapshot("the server cannot read its snapshot (" + e.getMessage() + ")");
    }
    return partitions.call(0, request, Reply.class);
  }
}
