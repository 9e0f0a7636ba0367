package devsoa.server.access;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.server.errors.FileAccessException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a server's small ASCII files, also after an editor has added a byte-order mark. */
public final class ConfigFileReader {

  private ConfigFileReader() {}

  /** The description names the file in an error message, as in "the private key". */
  public static String read(Path file, String description) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      boolean utf16 = bytes.length > 0 && (bytes[0] == (byte) 0xfe || bytes[0] == (byte) 0xff);
      return new String(bytes, utf16 ? UTF_16 : UTF_8).replace("\uFEFF", "");
    } catch (IOException e) {
      throw new FileAccessException("read " + description, file, e);
    }
  }
}
