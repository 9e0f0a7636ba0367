package devsoa.uploads.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads zip entries with a checksum test, which {@link ZipFile} does not make. */
public final class ZipEntryReader {
  private ZipEntryReader() {}

  /** Reads an entry, but never more than its stated size, and verifies its checksum. */
  public static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] content = in.readNBytes((int) Math.min(entry.getSize(), Integer.MAX_VALUE));
      CRC32 checksum = new CRC32();
      checksum.update(content);
      if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " fails its checksum");
      }
      return content;
    }
  }
}
