package devsoa.worker.run;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Splits a serialized partition into chunks that fit in a frame, and joins received chunks. */
final class ChunkedTransfer {
  private static final int MAX_CHUNK_BYTES = 2 << 20;

  private final int chunkBytes;
  private final Map<Integer, ByteBuffer> outgoing = new HashMap<>();
  private ByteArrayOutputStream incoming = new ByteArrayOutputStream();

  ChunkedTransfer(int maxFrameBytes) {
    chunkBytes = Math.min(MAX_CHUNK_BYTES, maxFrameBytes / 2);
  }

  Reply.Chunk next(int partition, Supplier<byte[]> pack) {
    ByteBuffer unsent = outgoing.computeIfAbsent(partition, unused -> ByteBuffer.wrap(pack.get()));
    byte[] chunk = new byte[Math.min(chunkBytes, unsent.remaining())];
    boolean last = !unsent.get(chunk).hasRemaining();
    if (last) {
      outgoing.remove(partition);
    }
    return new Reply.Chunk(new OpaqueBytes(chunk), last);
  }

  void add(OpaqueBytes chunk) {
    incoming.writeBytes(chunk.array());
  }

  byte[] takeReceived() {
    byte[] received = incoming.toByteArray();
    incoming = new ByteArrayOutputStream();
    return received;
  }
}
