package devsoa.uploads;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;

/** String operations on upload paths. Folder paths end in a slash; the top folder is empty. */
public final class UploadPaths {

  private UploadPaths() {}

  public static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
  }

  public static String nameOf(String path) {
    return path.substring(folderOf(path).length());
  }

  public static boolean hasExtension(String path, String extension) {
    return path.toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Whether {@code path} ends with {@code tail} at a boundary between names. */
  public static boolean endsWith(String path, String tail) {
    return path.equals(tail) || path.endsWith("/" + tail);
  }

  /** The number of leading folders that two paths have in common. */
  public static int commonDepth(String a, String b) {
    int depth = 0;
    for (int i = 0; i < Math.min(a.length(), b.length()) && a.charAt(i) == b.charAt(i); i++) {
      depth += a.charAt(i) == '/' ? 1 : 0;
    }
    return depth;
  }

  /** Resolves a path below an existing folder, encoded in UTF-8 even under the POSIX locale. */
  public static Path resolve(Path folder, String path) {
    String escaped =
        HexFormat.of().withPrefix("%").formatHex(path.getBytes(StandardCharsets.UTF_8));
    Path file = Path.of(URI.create(folder.toUri() + escaped.replace("%2f", "/")));
    if (!file.normalize().startsWith(folder)) {
      throw new IllegalArgumentException(path + " lies outside its folder");
    }
    return file;
  }
}
