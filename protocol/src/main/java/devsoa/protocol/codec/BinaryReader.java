package devsoa.protocol.codec;

import java.util.Arrays;

/** Reads what a {@link BinaryWriter} wrote, and checks every length and index. */
final class BinaryReader {
  private final byte[] bytes;
  private int position;

  BinaryReader(byte[] bytes) {
    this.bytes = bytes;
  }

  int remaining() {
    return bytes.length - position;
  }

  long readLong() throws DamagedFrameException {
    long raw = 0;
    for (int shift = 0; shift < 70; shift += 7) {
      byte next = next();
      raw |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return raw >>> 1 ^ -(raw & 1);
      }
    }
    throw new DamagedFrameException("A frame has a number that never ends");
  }

  /** A number from 0 up to but not including the bound. */
  int readIndex(int bound) throws DamagedFrameException {
    long value = readLong();
    if (value < 0 || value >= bound) {
      throw new DamagedFrameException(
          "A frame has " + value + " where less than " + bound + " belongs");
    }
    return (int) value;
  }

  /**
   * Reads the number of elements that follow. Each takes at least a byte, which bounds the number.
   */
  int readCount() throws DamagedFrameException {
    int count = readIndex(Integer.MAX_VALUE);
    if (count > remaining()) {
      throw new DamagedFrameException("A frame is cut short");
    }
    return count;
  }

  double readDouble() throws DamagedFrameException {
    return Double.longBitsToDouble(Long.reverseBytes(readLong()));
  }

  String readString() throws DamagedFrameException {
    char[] chars = new char[readCount()];
    for (int i = 0; i < chars.length; i++) {
      byte first = next();
      chars[i] = first >= 0 ? (char) first : (char) ((next() & 0xFF) << 8 | (next() & 0xFF));
    }
    return new String(chars);
  }

  byte[] bytes() throws DamagedFrameException {
    int length = readCount();
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  private byte next() throws DamagedFrameException {
    if (position == bytes.length) {
      throw new DamagedFrameException("A frame is cut short");
    }
    return bytes[position++];
  }
}
