package devsoa.worker.protocol;

import java.util.Arrays;

/** Reads what a {@link Sink} wrote, trusting none of it. */
final class Source {
  private final byte[] bytes;
  private int at;

  Source(byte[] bytes) {
    this.bytes = bytes;
  }

  int remaining() {
    return bytes.length - at;
  }

  long number() throws DamagedFrame {
    long raw = 0;
    for (int shift = 0; shift < 70; shift += 7) {
      byte next = next();
      raw |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return raw >>> 1 ^ -(raw & 1);
      }
    }
    throw new DamagedFrame("A frame has a number that never ends");
  }

  /** A number from 0 up to but not including the bound. */
  int index(int bound) throws DamagedFrame {
    long value = number();
    if (value < 0 || value >= bound) {
      throw new DamagedFrame("A frame has " + value + " where less than " + bound + " belongs");
    }
    return (int) value;
  }

  /** The number of things that follow, each of which takes at least a byte. */
  int count() throws DamagedFrame {
    int count = index(Integer.MAX_VALUE);
    if (count > remaining()) {
      throw new DamagedFrame("A frame is cut short");
    }
    return count;
  }

  double real() throws DamagedFrame {
    return Double.longBitsToDouble(Long.reverseBytes(number()));
  }

  String text() throws DamagedFrame {
    char[] chars = new char[count()];
    for (int i = 0; i < chars.length; i++) {
      byte first = next();
      chars[i] = first >= 0 ? (char) first : (char) ((next() & 0xFF) << 8 | (next() & 0xFF));
    }
    return new String(chars);
  }

  byte[] bytes() throws DamagedFrame {
    int length = count();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  private byte next() throws DamagedFrame {
    if (at == bytes.length) {
      throw new DamagedFrame("A frame is cut short");
    }
    return bytes[at++];
  }
}
