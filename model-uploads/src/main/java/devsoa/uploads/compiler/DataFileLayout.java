package devsoa.uploads.compiler;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.index.SourceFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lays out an upload's data files where the model will look for them. The author's working
 * directory is unknown, so all likely ones are overlaid; the first to supply a path wins.
 */
final class DataFileLayout {
  private static final Pattern EXTERNAL_PATH =
      Pattern.compile("([A-Za-z]:[\\\\/]|/home/|/Users/|\\.\\.[\\\\/]).+");

  private final String uploadName;
  private final NavigableMap<String, UploadedFile> files = new TreeMap<>();
  private final Map<String, Path> written = new HashMap<>();

  DataFileLayout(Upload upload) {
    uploadName = upload.name();
    for (UploadedFile file : upload.files()) {
      if (!file.path().toLowerCase(Locale.ROOT).matches(".*\\.(java|class|jar)")) {
        files.put(file.path(), file);
      }
    }
  }

  /** Whether a string is a path on the author's machine, outside the working directory. */
  static boolean isExternalPath(String text) {
    return EXTERNAL_PATH.matcher(text).matches();
  }

  /** The uploaded file or folder with the longest matching suffix, nearest to the referrer. */
  @Nullable String findReplacement(String originalPath, SourceFile referrer) {
    String path = originalPath.replace('\\', '/').toLowerCase(Locale.ROOT);
    Set<String> known = new LinkedHashSet<>(files.keySet());
    files.keySet().forEach(file -> known.add(UploadPaths.folderOf(file)));
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      String tail = path.substring(slash + 1);
      Optional<String> best =
          known.stream()
              .filter(p -> !p.isEmpty() && UploadPaths.endsWith(p.toLowerCase(Locale.ROOT), tail))
              .max(Comparator.comparingInt(p -> UploadPaths.commonDepth(p, referrer.path())));
      if (best.isPresent()) {
        return best.get();
      }
    }
    return null;
  }

  /** Whether a string literal in the units has the name of a data file. */
  boolean isNamedBy(List<PatchedSource> units) {
    Set<String> names = new HashSet<>();
    files.keySet().forEach(path -> names.add(UploadPaths.nameOf(path)));
    return units.stream()
        .flatMap(unit -> unit.strings().stream())
        .anyMatch(text -> names.contains(UploadPaths.nameOf(text.replace('\\', '/'))));
  }

  /** The working directory's files, by relative path. The first unit must be the root's. */
  Map<String, UploadedFile> workingDirectory(List<PatchedSource> units) {
    Map<String, UploadedFile> layout = new LinkedHashMap<>();
    Set<String> strings = new LinkedHashSet<>();
    for (PatchedSource unit : units) {
      strings.addAll(unit.strings());
      unit.redirected().forEach(path -> overlay(path, path, layout));
    }
    SourceFile root = units.get(0).file();
    overlay(projectOf(root), "", layout);
    overlay(root.sourceRoot(), "", layout);
    overlay(root.folder(), "", layout);
    overlay("", "", layout);
    Map<String, String> prefixes = new LinkedHashMap<>(Map.of(uploadName + "/", ""));
    for (SourceFile file : oneForEachFolder(units)) {
      overlay(file.folder(), "", layout);
      prefixes.putIfAbsent(file.packageFolder(), file.folder());
      prefixes.putIfAbsent("src/" + file.packageFolder(), file.folder());
      prefixes.putIfAbsent("src/", file.sourceRoot());
    }
    // The user may have uploaded a folder below the one that the model's paths start from.
    Set<String> starts = new HashSet<>();
    for (String text : strings) {
      for (String f = normalize(text) + "/"; !f.isEmpty(); f = UploadPaths.folderOf(f)) {
        starts.add(f);
      }
    }
    prefixes.keySet().retainAll(starts);
    prefixes.forEach((prefix, folder) -> overlay(folder, prefix, layout));
    addWindowsSpellings(strings, layout);
    return layout;
  }

  /** The class path resources, by relative path. */
  Map<String, UploadedFile> resources(List<PatchedSource> units) {
    Map<String, UploadedFile> layout = new LinkedHashMap<>();
    List<SourceFile> sources = oneForEachFolder(units);
    sources.forEach(file -> overlay(file.folder(), file.packageFolder(), layout));
    Set<String> roots = new LinkedHashSet<>();
    for (SourceFile file : sources) {
      String parent = UploadPaths.folderOf(file.sourceRoot());
      roots.addAll(List.of(file.sourceRoot(), parent + "resources/", parent + "res/"));
    }
    roots.add("");
    roots.forEach(root -> overlay(root, "", layout));
    return layout;
  }

  private static List<SourceFile> oneForEachFolder(List<PatchedSource> units) {
    Set<String> seen = new HashSet<>();
    return units.stream().map(PatchedSource::file).filter(file -> seen.add(file.folder())).toList();
  }

  /** An IDE runs a model in the folder above {@code src}. */
  private static String projectOf(SourceFile file) {
    return file.sourceRoot().replaceFirst("(^|/)(src(/main)?(/java)?|source|Models)/$", "$1");
  }

  private void overlay(String from, String to, Map<String, UploadedFile> layout) {
    files
        .subMap(from, from + Character.MAX_VALUE)
        .forEach((path, file) -> layout.putIfAbsent(to + path.substring(from.length()), file));
  }

  /** Windows lets a model spell a path with backslashes and in any case. */
  private static void addWindowsSpellings(Set<String> strings, Map<String, UploadedFile> layout) {
    Map<String, UploadedFile> anyCase = new HashMap<>();
    layout.forEach((path, file) -> anyCase.putIfAbsent(path.toLowerCase(Locale.ROOT), file));
    for (String text : strings) {
      UploadedFile file = anyCase.get(normalize(text).toLowerCase(Locale.ROOT));
      if (file != null) {
        layout.putIfAbsent(text.startsWith("./") ? text.substring(2) : text, file);
      }
    }
  }

  private static String normalize(String path) {
    String slashed = path.replace('\\', '/');
    return slashed.startsWith("./") ? slashed.substring(2) : slashed;
  }

  /** Writes a layout, with hard links for repeated files. Returns warnings of unusable names. */
  List<CompileDiagnostic> write(
      Map<String, UploadedFile> layout, Path folder, CompileDeadline deadline) throws IOException {
    Files.createDirectories(folder);
    List<CompileDiagnostic> warnings = new ArrayList<>();
    for (Map.Entry<String, UploadedFile> entry : layout.entrySet()) {
      deadline.check();
      try {
        writeFile(entry.getValue(), UploadPaths.resolve(folder, entry.getKey()));
      } catch (IllegalArgumentException e) {
        String message = "This server's file system cannot hold a file of this name. Rename it.";
        warnings.add(
            new CompileDiagnostic(entry.getValue().path(), 0, 0, Severity.WARNING, message, ""));
      }
    }
    return warnings;
  }

  private void writeFile(UploadedFile file, Path target) throws IOException {
    Path above = target;
    while (above != null && !Files.exists(above)) {
      above = above.getParent();
    }
    if (above == null || above.equals(target) || !Files.isDirectory(above)) {
      // An earlier overlay already uses this name.
      return;
    }
    Files.createDirectories(target.getParent());
    Path first = written.putIfAbsent(file.path(), target);
    if (first == null || !tryLink(target, first)) {
      Files.write(target, file.content());
    }
  }

  private static boolean tryLink(Path link, Path existing) throws IOException {
    try {
      Files.createLink(link, existing);
      return true;
    } catch (UnsupportedOperationException | FileSystemException e) {
      return false;
    }
  }
}
