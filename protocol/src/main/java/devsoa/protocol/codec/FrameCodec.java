package devsoa.protocol.codec;

import devsoa.protocol.Frame;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes frames. On a stream, each frame is preceded by its length as four bytes.
 *
 * <p>The format is our own for two reasons: a worker must start in a few tens of milliseconds, and
 * a server must be safe whatever bytes a worker sends. Decoding makes only the protocol's records,
 * and nothing larger than a fixed multiple of its input.
 */
public final class FrameCodec {
  private FrameCodec() {}

  public static byte[] encode(Frame frame) {
    return encode(Frame.class, frame);
  }

  /** Encodes a record or a member of a sealed interface of records. */
  public static <T> byte[] encode(Class<T> type, T value) {
    BinaryWriter sink = new BinaryWriter();
    ReflectiveCodecs.of(type).write(sink, value);
    return sink.toArray();
  }

  /** Decodes a frame, which must be of the expected kind, such as {@code Reply.class}. */
  public static <T extends Frame> T decodeFrame(Class<T> expected, byte[] bytes)
      throws DamagedFrameException {
    Frame frame = decode(Frame.class, bytes);
    if (!expected.isInstance(frame)) {
      throw new DamagedFrameException(
          "Expected a " + expected.getSimpleName() + ", not " + frame.getClass().getSimpleName());
    }
    return expected.cast(frame);
  }

  /** The reverse of {@link #encode(Class, Object)}, with the same type. */
  public static <T> T decode(Class<T> type, byte[] bytes) throws DamagedFrameException {
    BinaryReader source = new BinaryReader(bytes);
    T value = type.cast(ReflectiveCodecs.of(type).read(source));
    if (source.remaining() > 0) {
      throw new DamagedFrameException("A frame has " + source.remaining() + " bytes too many");
    }
    return value;
  }

  /** Writes an encoded frame in one piece. The caller flushes. */
  public static void write(OutputStream out, byte[] frame) throws IOException {
    out.write(ByteBuffer.allocate(4 + frame.length).putInt(frame.length).put(frame).array());
  }

  /** Reads an encoded frame; null if the stream ends between frames. */
  public static byte @Nullable [] read(InputStream in, int maxBytes) throws IOException {
    byte[] head = new byte[4];
    int got = in.readNBytes(head, 0, 4);
    if (got == 0) {
      return null;
    }
    if (got < 4) {
      throw new EOFException("The stream ended within a frame");
    }
    int length = ByteBuffer.wrap(head).getInt();
    if (length < 0 || length > maxBytes) {
      throw new DamagedFrameException(
          "A frame of %s bytes is over the limit of %s"
              .formatted(Integer.toUnsignedString(length), maxBytes));
    }
    byte[] frame = new byte[length];
    if (in.readNBytes(frame, 0, length) < length) {
      throw new EOFException("The stream ended within a frame");
    }
    return frame;
  }
}
