package devsoa.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds the files of a test's upload. */
final class UploadBuilder {
  private final List<UploadedFile> files = new ArrayList<>();

  /** A coupled model whose {@code toString} gives the value of {@code answer}. */
  static String coupled(String header, String name, String answer) {
    return coupled(header, name, answer, "");
  }

  static String coupled(String header, String name, String answer, String members) {
    return """
        %s
        public class %s extends genDevs.modeling.digraph {
          public %2$s() { super("m"); }
          public String toString() { return "" + %s; }
          %s
        }
        """
        .formatted(header, name, answer, members);
  }

  static String atomic(String header, String name) {
    return "%s public class %s extends genDevs.modeling.atomic { public %2$s() { super(\"a\"); } }"
        .formatted(header, name);
  }

  /** A plain class whose {@code get()} gives {@code value}. */
  static String helper(String header, String name, String value) {
    return "%s public class %s { public static String get() { return \"%s\"; } }"
        .formatted(header, name, value);
  }

  static UploadBuilder of(String path, String text) {
    return new UploadBuilder().with(path, text);
  }

  UploadBuilder with(String path, String text) {
    return with(path, text.getBytes(UTF_8));
  }

  UploadBuilder with(String path, byte[] content) {
    files.add(new UploadedFile(path, content));
    return this;
  }

  Upload upload() {
    return upload(null);
  }

  Upload upload(String encoding) {
    return new Upload("test", files, encoding);
  }

  byte[] zipped() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (UploadedFile file : files) {
        ZipEntry entry = new ZipEntry(file.path());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.content());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
