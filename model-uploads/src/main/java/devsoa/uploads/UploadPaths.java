package devsoa.uploads;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;

/** Arithmetic on the paths of an upload. A folder ends in a slash, but the top one is empty. */
public final class UploadPaths {
  /** The folder whose jars the user named as libraries. */
  public static final String LIBRARIES = ".lib/";

  private UploadPaths() {}

  public static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
  }

  public static String nameOf(String path) {
    return path.substring(folderOf(path).length());
  }

  public static boolean hasType(String path, String type) {
    return path.toLowerCase(Locale.ROOT).endsWith(type);
  }

  /** Whether {@code tail} is the last few names of {@code path}, whole. */
  public static boolean endsWith(String path, String tail) {
    return path.equals(tail) || path.endsWith("/" + tail);
  }

  /** How many folders, from the top, two paths have in common. */
  public static int sharedDepth(String a, String b) {
    int depth = 0;
    for (int i = 0; i < Math.min(a.length(), b.length()) && a.charAt(i) == b.charAt(i); i++) {
      depth += a.charAt(i) == '/' ? 1 : 0;
    }
    return depth;
  }

  /** The place on disk below an existing folder, named in UTF-8 even under the POSIX locale. */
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
