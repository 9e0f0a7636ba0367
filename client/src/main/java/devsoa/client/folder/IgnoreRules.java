package devsoa.client.folder;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decides which files of a model folder are not uploaded: tool files, build output, documents. */
final class IgnoreRules {
  private static final Set<String> TOOL_NAMES =
      Set.of("__MACOSX", "CVS", "_svn", "node_modules", "__pycache__", "Thumbs.db", "desktop.ini");
  private static final Set<String> OUTPUT_FOLDERS =
      Set.of("bin", "build", "classes", "out", "target");
  private static final Set<String> DOCUMENT_EXTENSIONS =
      Set.of(
          ".7z", ".avi", ".dmg", ".doc", ".docx", ".exe", ".hwp", ".mov", ".mp4", ".msi", ".pdf",
          ".ppt", ".pptx", ".rar", ".wmv", ".zip");

  private IgnoreRules() {}

  /** Whether a file or folder of this name is hidden, a backup, or a tool's own. */
  static boolean isToolName(String name) {
    return name.startsWith(".")
        || name.endsWith("~")
        || name.equals("Icon\r")
        || TOOL_NAMES.contains(name);
  }

  /** A file's extension in lower case with its dot; empty if it has none. */
  static String extension(String path) {
    int dot = path.lastIndexOf('.');
    return dot <= path.lastIndexOf('/') ? "" : path.substring(dot).toLowerCase(Locale.ROOT);
  }

  /** Whether this is a document, a video or an archive, which few models read. */
  static boolean isDocument(String path) {
    return DOCUMENT_EXTENSIONS.contains(extension(path));
  }

  /**
   * Removes compiler output. A folder's name is not enough, since {@code build} may be a package
   * and {@code out} may hold data: an output folder must also have class files and no sources,
   * unless it is Maven's or Gradle's.
   */
  static List<ScannedFile> withoutBuildOutput(List<ScannedFile> entries) {
    Set<String> paths = new HashSet<>();
    entries.forEach(entry -> paths.add(entry.path()));
    Set<String> output = new HashSet<>();
    Set<String> withSources = new HashSet<>();
    for (String path : paths) {
      if (extension(path).equals(".class")) {
        output.addAll(outputFoldersAbove(path));
      } else if (extension(path).equals(".java")) {
        withSources.addAll(outputFoldersAbove(path));
      }
    }
    output.removeIf(folder -> withSources.contains(folder) && !isBuildToolFolder(folder, paths));
    return entries.stream()
        .filter(entry -> outputFoldersAbove(entry.path()).stream().noneMatch(output::contains))
        .filter(entry -> !isBesideItsSource(entry.path(), paths))
        .toList();
  }

  private static Set<String> outputFoldersAbove(String path) {
    Set<String> folders = new HashSet<>();
    int start = 0;
    for (int end = path.indexOf('/'); end >= 0; end = path.indexOf('/', start)) {
      if (OUTPUT_FOLDERS.contains(path.substring(start, end))) {
        folders.add(path.substring(0, end));
      }
      start = end + 1;
    }
    return folders;
  }

  private static boolean isBuildToolFolder(String folder, Set<String> paths) {
    String parent = folder.substring(0, folder.lastIndexOf('/') + 1);
    return (folder.endsWith("target") && paths.contains(parent + "pom.xml"))
        || (folder.endsWith("build")
            && (paths.contains(parent + "build.gradle")
                || paths.contains(parent + "build.gradle.kts")));
  }

  private static boolean isBesideItsSource(String path, Set<String> paths) {
    return path.endsWith(".class")
        && paths.contains(path.replaceFirst("(\\$[^/]*)?\\.class$", ".java"));
  }
}
