package devsoa.uploads.files;

import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Writes and reads zip files. A zip needs only one fsync, and has checksums. */
public final class ZipArchives {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private ZipArchives() {}

  /** Writes a zip whose bytes depend only on the arguments, and syncs it to disk. */
  public static void write(Path file, Map<String, byte[]> files, String comment)
      throws IOException {
    try (FileOutputStream disk = new FileOutputStream(file.toFile());
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(disk, 1 << 16))) {
      zip.setComment(comment);
      zip.setMethod(ZipEntry.STORED);
      for (Map.Entry<String, byte[]> member : files.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        entry.setTimeLocal(FIXED_TIME);
        entry.setSize(member.getValue().length);
        entry.setCrc(checksum(member.getValue()));
        zip.putNextEntry(entry);
        zip.write(member.getValue());
      }
      zip.finish();
      zip.flush();
      disk.getFD().sync();
    }
  }

  /** Reads at most an entry's stated size, and verifies the checksum, unlike {@link ZipFile}. */
  public static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] content = in.readNBytes((int) Math.min(entry.getSize(), Integer.MAX_VALUE));
      if (in.read() >= 0 || checksum(content) != entry.getCrc()) {
        throw new ZipException(entry.getName() + " fails its checksum");
      }
      return content;
    }
  }

  private static long checksum(byte[] content) {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    return checksum.getValue();
  }

  public static void writeUpload(Path file, Upload upload) throws IOException {
    String encoding = upload.encoding() == null ? "" : upload.encoding();
    Map<String, byte[]> files = new LinkedHashMap<>();
    upload.files().forEach(member -> files.put(member.path(), member.content()));
    write(file, files, encoding + "\n" + upload.name());
  }

  public static Upload readUpload(Path file, boolean withFiles) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<UploadedFile> files = new ArrayList<>();
      for (ZipEntry entry : withFiles ? zip.stream().toList() : List.<ZipEntry>of()) {
        files.add(new UploadedFile(entry.getName(), read(zip, entry)));
      }
      String[] comment = String.valueOf(zip.getComment()).split("\n", 2);
      if (comment.length < 2) {
        throw new ZipException("its name is missing");
      }
      return new Upload(comment[1], files, comment[0].isEmpty() ? null : comment[0]);
    } catch (IllegalArgumentException e) {
      throw new ZipException(e.getMessage());
    }
  }
}
