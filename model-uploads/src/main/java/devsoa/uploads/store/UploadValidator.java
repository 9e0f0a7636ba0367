package devsoa.uploads.store;

import static devsoa.uploads.text.PrintableText.quoted;

import devsoa.uploads.Upload;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.files.ZipArchives;
import devsoa.uploads.text.PrintableText;
import devsoa.uploads.text.SourceDecoder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Validates an upload and normalizes it: paths are checked and sorted, zips are unpacked, and
 * version-control files are dropped. Normalizing is idempotent.
 */
final class UploadValidator {
  private static final Set<String> IGNORED_FOLDERS =
      Set.of(".git", ".svn", ".hg", "CVS", "__MACOSX");
  private static final int MAX_PATH_LENGTH = 1000;
  private static final int MAX_NAME_LENGTH = 255;

  /** Parsing a source takes about fifty times its size in memory. */
  private static final int MAX_SOURCE_BYTES = 8 << 20;

  private final UploadLimits limits;
  private final StagingArea staging;
  private final SortedMap<String, byte[]> files = new TreeMap<>();
  private long bytes;
  private int count;

  /** A validator counts files and bytes, so it serves one upload. */
  UploadValidator(UploadLimits limits, StagingArea staging) {
    this.limits = limits;
    this.staging = staging;
  }

  Upload validate(Upload upload) throws IOException {
    if (upload.name().length() > MAX_NAME_LENGTH) {
      throw invalid("The model's name is over " + MAX_NAME_LENGTH + " characters. Shorten it.");
    }
    String encoding = encoding(upload.encoding());
    for (UploadedFile file : upload.files()) {
      countAgainstLimits(1, file.content().length, "");
      add(normalizePath(file.path()), file.content());
    }
    if (!hasSources()) {
      unpackZips();
    }
    if (!hasSources()) {
      throw invalid("The upload has no .java file. Send the model's sources, or a zip of them.");
    }
    List<UploadedFile> sorted = new ArrayList<>();
    files.forEach((path, content) -> sorted.add(new UploadedFile(path, content)));
    return new Upload(PrintableText.of(upload.name()), sorted, encoding);
  }

  private static @Nullable String encoding(@Nullable String name) {
    if (name == null || name.isBlank()) {
      return null;
    }
    String unknown =
        "There is no encoding called %s. Try UTF-8, Windows-1252, CP949, Shift-JIS or GBK.";
    return SourceDecoder.charsetNamed(name)
        .map(Charset::name)
        .orElseThrow(() -> invalid(unknown.formatted(quoted(name))));
  }

  private boolean hasSources() {
    return files.keySet().stream().anyMatch(path -> UploadPaths.hasExtension(path, ".java"));
  }

  private static String normalizePath(String path) {
    String slashed = Normalizer.normalize(path, Normalizer.Form.NFC).replace('\\', '/');
    List<String> names =
        Arrays.stream(slashed.split("/")).filter(n -> !n.isEmpty() && !n.equals(".")).toList();
    String joined = String.join("/", names);
    if (slashed.startsWith("/") || joined.matches("(?s)[A-Za-z]:.*") || names.contains("..")) {
      throw invalid(
          "The path %s leaves the model's folder. Use relative paths without \"..\"."
              .formatted(quoted(path)));
    }
    if (names.isEmpty()) {
      throw invalid("A file of the upload has no path. Give each file a name.");
    }
    if (joined.length() > MAX_PATH_LENGTH
        || names.stream()
            .anyMatch(n -> n.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_LENGTH)) {
      throw invalid(
          "The path %s is too long. Shorten it to %d characters, and each name in it to %d bytes."
              .formatted(quoted(path), MAX_PATH_LENGTH, MAX_NAME_LENGTH));
    }
    if (!PrintableText.of(joined).equals(joined)) {
      throw invalid("The path " + quoted(path) + " has a control character. Rename the file.");
    }
    return joined;
  }

  private static boolean isIgnored(String path) {
    return Arrays.stream(path.split("/"))
        .anyMatch(n -> n.startsWith("._") || IGNORED_FOLDERS.contains(n));
  }

  private void add(String path, byte[] content) {
    if (content.length > MAX_SOURCE_BYTES && UploadPaths.hasExtension(path, ".java")) {
      throw new UploadException(
          Reason.LIMIT,
          "The source %s is over %s. Split it, or move its data to a data file."
              .formatted(quoted(path), formatSize(MAX_SOURCE_BYTES)));
    }
    byte[] earlier = isIgnored(path) ? null : files.put(path, content);
    if (earlier != null && !Arrays.equals(earlier, content)) {
      throw invalid("Two different files have the path " + quoted(path) + ". Send only one.");
    }
  }

  private void countAgainstLimits(int moreFiles, long moreBytes, String qualifier) {
    count += moreFiles;
    if (count > limits.maxFiles()) {
      throw overLimit(limits.maxFiles() + " files" + qualifier);
    }
    if (moreBytes > limits.maxBytes() - bytes) {
      throw overLimit(formatSize(limits.maxBytes()) + qualifier);
    }
    bytes += moreBytes;
  }

  private void unpackZips() throws IOException {
    List<String> zips =
        files.keySet().stream().filter(p -> UploadPaths.hasExtension(p, ".zip")).toList();
    for (String path : zips) {
      byte[] content = Objects.requireNonNull(files.remove(path));
      bytes -= content.length;
      count--;
      try (StagingArea.Folder folder = staging.newFolder()) {
        Path file = Files.write(folder.path().resolve("upload.zip"), content);
        unpack(file, path, zips.size() == 1 ? UploadPaths.folderOf(path) : path + "/");
      }
    }
  }

  private void unpack(Path file, String name, String folder) {
    try (ZipFile zip = open(file)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.isDirectory() || entry.getName().endsWith("\\")) {
          continue;
        }
        String path = normalizePath(folder + normalizePath(entry.getName()));
        if (!isIgnored(path)) {
          countAgainstLimits(1, Math.max(0, entry.getSize()), " when unzipped");
          add(path, ZipArchives.read(zip, entry));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw invalid(
          "%s is damaged, encrypted or not a zip (%s). Make it again."
              .formatted(name, PrintableText.of(String.valueOf(e.getMessage()))));
    }
  }

  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      // Old zips do not say how their names are encoded; the format's default is code page 437.
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  static String formatSize(long bytes) {
    return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }

  private static UploadException overLimit(String limit) {
    return new UploadException(
        Reason.LIMIT,
        "The upload is over this server's limit of "
            + limit
            + ". Send only what the model needs, or ask the operator to raise the limit.");
  }

  private static UploadException invalid(String message) {
    return new UploadException(Reason.INVALID, message);
  }
}
