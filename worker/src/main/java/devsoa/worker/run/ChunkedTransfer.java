package devsoa.worker.run;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Cuts a packed share into pieces that fit in a message, and joins them at the other end. */
final class ChunkedTransfer {
  private static final int MAX_PIECE_BYTES = 2 << 20;

  private final int pieceBytes;
  private final Map<Integer, Remainder> leaving = new HashMap<>();
  private ByteArrayOutputStream arriving = new ByteArrayOutputStream();

  ChunkedTransfer(int maxFrameBytes) {
    pieceBytes = Math.min(MAX_PIECE_BYTES, maxFrameBytes / 2);
  }

  Reply.Chunk next(int server, Supplier<byte[]> pack) {
    Remainder rest = leaving.computeIfAbsent(server, unused -> new Remainder(pack.get()));
    int from = rest.sent;
    rest.sent += Math.min(pieceBytes, rest.bytes.length - from);
    boolean last = rest.sent == rest.bytes.length;
    if (last) {
      leaving.remove(server);
    }
    return new Reply.Chunk(new OpaqueBytes(Arrays.copyOfRange(rest.bytes, from, rest.sent)), last);
  }

  void add(OpaqueBytes piece) {
    arriving.writeBytes(piece.array());
  }

  byte[] whole() {
    byte[] whole = arriving.toByteArray();
    arriving = new ByteArrayOutputStream();
    return whole;
  }

  private static final class Remainder {
    final byte[] bytes;
    int sent;

    Remainder(byte[] bytes) {
      this.bytes = bytes;
    }
  }
}
