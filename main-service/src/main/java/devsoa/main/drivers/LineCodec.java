package devsoa.main.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Cuts bytes into lines of UTF-8 that end in LF, CRLF or CR, or with the input. */
final class LineCodec {
  static final int LONGEST = 64 * 1024;

  private LineCodec() {}

  static byte[] encode(String line) {
    return (line + "\n").getBytes(UTF_8);
  }

  /** Passes on each line that is not blank, until the input ends. */
  static void read(InputStream in, Transport.Listener listener) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = in.read(); b >= 0; b = in.read()) {
      if (b == '\n' || b == '\r') {
        pass(line, listener);
      } else if (line.size() <= LONGEST) {
        line.write(b);
      }
    }
    pass(line, listener);
  }

  private static void pass(ByteArrayOutputStream line, Transport.Listener listener) {
    byte[] bytes = line.toByteArray();
    line.reset();
    if (bytes.length > LONGEST) {
      listener.trouble("skipped a line of more than " + LONGEST + " bytes");
      return;
    }
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      String unmarked = text.startsWith("\ufeff") ? text.substring(1) : text;
      if (!unmarked.isBlank()) {
        listener.line(unmarked);
      }
    } catch (CharacterCodingException e) {
      listener.trouble("skipped a line that is not UTF-8");
    }
  }
}
