package devsoa.worker.run;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Splits a serialized partition into chunks that fit in a frame, and joins received chunks. */
final class ChunkedTransfer {
  private static final int MAX_CHUNK_BYTES = 2 << 20;

  private final int chunkBytes;
  private final Map<Integer, Outgoing> outgoing = new HashMap<>();
  private ByteArrayOutputStream incoming = new ByteArrayOutputStream();

  ChunkedTransfer(int maxFrameBytes) {
    chunkBytes = Math.min(MAX_CHUNK_BYTES, maxFrameBytes / 2);
  }

  Reply.Chunk next(int partition, Supplier<byte[]> pack) {
    Outgoing transfer = outgoing.computeIfAbsent(partition, unused -> new Outgoing(pack.get()));
    int from = transfer.sent;
    transfer.sent += Math.min(chunkBytes, transfer.bytes.length - from);
    boolean last = transfer.sent == transfer.bytes.length;
    if (last) {
      outgoing.remove(partition);
    }
    return new Reply.Chunk(
        new OpaqueBytes(Arrays.copyOfRange(transfer.bytes, from, transfer.sent)), last);
  }

  void add(OpaqueBytes chunk) {
    incoming.writeBytes(chunk.array());
  }

  byte[] takeReceived() {
    byte[] received = incoming.toByteArray();
    incoming = new ByteArrayOutputStream();
    return received;
  }

  private static final class Outgoing {
    final byte[] bytes;
    int sent;

    Outgoing(byte[] bytes) {
      this.bytes = bytes;
    }
  }
}
