package devsoa.worker.run;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Splits serialized partitions into chunks that fit in a frame, and joins received chunks. Each
 * partition's bytes are preceded by their length, so the chunks of several can be joined and cut
 * anew on the way.
 */
final class ChunkedTransfer {
  private static final int MAX_CHUNK_BYTES = 2 << 20;

  private final int chunkBytes;
  private final Map<Integer, ByteBuffer> outgoing = new HashMap<>();
  private final ByteBuffer incomingLength = ByteBuffer.allocate(Integer.BYTES);
  private ByteBuffer incoming = incomingLength;
  private List<byte[]> received = new ArrayList<>();

  ChunkedTransfer(int maxFrameBytes) {
    chunkBytes = Math.min(MAX_CHUNK_BYTES, maxFrameBytes / 2);
  }

  /** The next chunk of a partition, which is packed if none of it is waiting. */
  Reply.Chunk next(int partition, Supplier<byte[]> pack) {
    ByteBuffer unsent = outgoing.get(partition);
    int lengthBytes = unsent == null ? Integer.BYTES : 0;
    if (unsent == null) {
      unsent = ByteBuffer.wrap(pack.get());
      outgoing.put(partition, unsent);
    }
    byte[] chunk = new byte[Math.min(chunkBytes, lengthBytes + unsent.remaining())];
    if (lengthBytes > 0) {
      ByteBuffer.wrap(chunk).putInt(unsent.remaining());
    }
    boolean last = !unsent.get(chunk, lengthBytes, chunk.length - lengthBytes).hasRemaining();
    if (last) {
      outgoing.remove(partition);
    }
    return new Reply.Chunk(new OpaqueBytes(chunk), last);
  }

  /** Drops what has not been read of a partition. */
  void discard(int partition) {
    outgoing.remove(partition);
  }

  @SuppressWarnings("ReferenceEquality") // The buffer in use says what is being read.
  void add(OpaqueBytes chunk) {
    for (ByteBuffer bytes = ByteBuffer.wrap(chunk.array()); bytes.hasRemaining(); ) {
      int count = Math.min(bytes.remaining(), incoming.remaining());
      incoming.put(chunk.array(), bytes.position(), count);
      bytes.position(bytes.position() + count);
      if (incoming.hasRemaining()) {
        return;
      }
      if (incoming == incomingLength) {
        incoming = ByteBuffer.allocate(incomingLength.getInt(0));
      } else {
        received.add(incoming.array());
        incoming = incomingLength.clear();
      }
    }
  }

  /** The partitions that have arrived whole. */
  List<byte[]> takeReceived() {
    List<byte[]> taken = received;
    received = new ArrayList<>();
    return taken;
  }
}
