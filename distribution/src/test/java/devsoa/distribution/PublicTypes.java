package devsoa.distribution;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies the Java types that the manual offers, apart from the model API, from a release's {@code
 * lib} folder into one jar. {@code store-release} runs this class, so it uses no test library.
 */
final class PublicTypes {

  private static final Pattern OFFERED =
      Pattern.compile(
          "devsoa/(main/drivers/Transport(\\$\\w+)?|wsdl/(SoapClients|ServerAddress|v1/.+))\\.class");

  private PublicTypes() {}

  /** Takes an unpacked release, and the jar to write. */
  public static void main(String[] args) throws IOException {
    extract(Path.of(args[0]), Path.of(args[1]));
  }

  static Path extract(Path home, Path jar) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    try (DirectoryStream<Path> libraries = Files.newDirectoryStream(home.resolve("lib"), "*.jar")) {
      for (Path library : libraries) {
        readOffered(library, classes);
      }
    }
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        ZipEntry entry = new ZipEntry(type.getKey());
        // A fixed date makes the jar reproducible.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
        out.write(type.getValue());
      }
    }
    return jar;
  }

  private static void readOffered(Path library, Map<String, byte[]> classes) throws IOException {
    try (ZipFile zip = new ZipFile(library.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (OFFERED.matcher(entry.getName()).matches()) {
          try (InputStream bytes = zip.getInputStream(entry)) {
            classes.put(entry.getName(), bytes.readAllBytes());
          }
        }
      }
    }
  }
}
