package devsoa.protocol.codec;

import java.util.Arrays;

/** Writes the primitives of a frame. */
final class BinaryWriter {
  private byte[] bytes = new byte[256];
  private int size;

  /** A zigzag-encoded varint. */
  void writeLong(long value) {
    reserve(10);
    long rest = value << 1 ^ value >> 63;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  /** The bytes are reversed, so that a round number, whose low bits are zero, is a short varint. */
  void writeDouble(double value) {
    writeLong(Long.reverseBytes(Double.doubleToRawLongBits(value)));
  }

  /** Char by char, so that any Java string survives, even one that is not valid Unicode. */
  void writeString(String value) {
    int length = value.length();
    writeLong(length);
    reserve(3 * length);
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (c < 0x80) {
        bytes[size++] = (byte) c;
      } else {
        bytes[size++] = (byte) 0x80;
        bytes[size++] = (byte) (c >> 8);
        bytes[size++] = (byte) c;
      }
    }
  }

  void bytes(byte[] value) {
    writeLong(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (bytes.length - size < more) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }
}
