package devsoa.wsdl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Builds lines of events as JSON in UTF-8, for the server that logs them and the client that saves
 * them. They come by the million, and a general JSON writer takes three times as long. The caller
 * supplies the punctuation.
 */
public final class JsonBytes {
  private static final String SHORT_ESCAPED = "\"\\\b\t\n\f\r";
  private static final String SHORT_ESCAPES = "\"\\btnfr";
  private static final int LONGEST_ESCAPE = 6;

  private byte[] bytes = new byte[256];
  private int size;

  /** Prepares a run of punctuation and names for {@link #raw(byte[])}. */
  public static byte[] literal(String ascii) {
    return ascii.getBytes(US_ASCII);
  }

  public JsonBytes raw(byte[] literal) {
    reserve(literal.length);
    System.arraycopy(literal, 0, bytes, size, literal.length);
    size += literal.length;
    return this;
  }

  public JsonBytes raw(String ascii) {
    int length = ascii.length();
    reserve(length);
    for (int i = 0; i < length; i++) {
      bytes[size++] = (byte) ascii.charAt(i);
    }
    return this;
  }

  /** A count, which is not negative. */
  public JsonBytes count(long number) {
    int digits = 1;
    for (long bound = 10; digits < 19 && number >= bound; bound *= 10) {
      digits++;
    }
    reserve(digits);
    size += digits;
    long rest = number;
    for (int at = size - 1; digits > 0; digits--, at--) {
      long tens = rest / 10;
      bytes[at] = (byte) ('0' + (rest - 10 * tens));
      rest = tens;
    }
    return this;
  }

  /** Any Java string survives this, lone surrogates and control characters included. */
  public JsonBytes string(String text) {
    int length = text.length();
    reserve(length + 2);
    bytes[size++] = '"';
    for (int i = 0; i < length; i++) {
      char letter = text.charAt(i);
      if (letter >= ' ' && letter < 0x80 && letter != '"' && letter != '\\') {
        bytes[size++] = (byte) letter;
      } else {
        reserve(LONGEST_ESCAPE + length - i);
        unusual(letter);
      }
    }
    bytes[size++] = '"';
    return this;
  }

  public int size() {
    return size;
  }

  /** What has been built. It starts afresh. */
  public byte[] take() {
    byte[] built = Arrays.copyOf(bytes, size);
    size = 0;
    return built;
  }

  /** As {@link #take}, without a copy. */
  public void drainTo(OutputStream out) throws IOException {
    int length = size;
    size = 0;
    out.write(bytes, 0, length);
  }

  private void unusual(char letter) {
    int escape = letter < 0x80 ? SHORT_ESCAPED.indexOf(letter) : -1;
    if (escape >= 0) {
      bytes[size++] = '\\';
      bytes[size++] = (byte) SHORT_ESCAPES.charAt(escape);
    } else if (letter < ' ' || Character.isSurrogate(letter)) {
      raw("\\u").raw(HexFormat.of().withUpperCase().toHexDigits(letter));
    } else if (letter < 0x800) {
      bytes[size++] = (byte) (0xC0 | letter >> 6);
      bytes[size++] = (byte) (0x80 | (letter & 0x3F));
    } else {
      bytes[size++] = (byte) (0xE0 | letter >> 12);
      bytes[size++] = (byte) (0x80 | (letter >> 6 & 0x3F));
      bytes[size++] = (byte) (0x80 | (letter & 0x3F));
    }
  }

  private void reserve(int more) {
    if (bytes.length - size < more) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }
}
