package devsoa.client.folder;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the files below the paths that a user named. Keeps zips open until it is closed. */
final class ModelFileScanner implements AutoCloseable {
  /** The folder of an upload whose jars the server puts first on the class path. */
  private static final String LIBRARIES = ".lib/";

  private final Map<String, ScannedFile> entries = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<ZipFile> zips = new ArrayList<>();
  private final Set<Path> excluded;
  private final List<Path> named = new ArrayList<>();

  ModelFileScanner(Set<Path> excluded) {
    this.excluded = excluded;
  }

  List<ScannedFile> entries() {
    return List.copyOf(entries.values());
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Adds the paths, each under its place below the deepest folder that holds them all. */
  void addPaths(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new ModelFolderException("There is no file or folder " + path + ". Check the path.");
      }
      named.add(path.toRealPath());
    }
    String base = commonFolder(paths);
    for (Path path : paths) {
      String place = text(path).substring(base.length());
      if (Files.isDirectory(path)) {
        addFolder(path, place);
      } else if (!Files.isRegularFile(path)) {
        throw new ModelFolderException(path + " is not a regular file. Name a folder or a file.");
      } else if (IgnoreRules.type(place).equals(".zip")) {
        addZip(path, paths.size() == 1 ? "" : place + "/");
      } else {
        add(file(place, path, Files.readAttributes(path, BasicFileAttributes.class)));
      }
    }
  }

  /** Adds a jar, or all jars of a folder. Their numbers keep the order in which they were given. */
  void addLibrary(Path library, int position) throws IOException {
    if (!Files.exists(library)) {
      throw new ModelFolderException(
          "There is no library " + library + ". Check the path after --lib.");
    }
    List<Path> jars;
    try (var files = Files.walk(library, FileVisitOption.FOLLOW_LINKS)) {
      jars =
          files
              .filter(file -> IgnoreRules.type(text(file)).equals(".jar"))
              .filter(file -> !IgnoreRules.isToolName(name(file)))
              .toList();
    }
    if (jars.isEmpty()) {
      throw new ModelFolderException(
          "There is no .jar file at " + library + ". Give --lib a jar or a folder of jars.");
    }
    String base = commonFolder(List.of(library));
    for (Path jar : jars) {
      openZip(jar).close();
      String place = LIBRARIES + (1000 + position) + "/" + text(jar).substring(base.length());
      add(file(place, jar, Files.readAttributes(jar, BasicFileAttributes.class)));
    }
  }

  private void addFolder(Path folder, String place) throws IOException {
    int prefix = text(folder).length();
    List<ScannedFile> found = new ArrayList<>();
    Files.walkFileTree(
        folder,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            return path.equals(folder) || isWanted(path)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
            if (isWanted(path) && attributes.isRegularFile()) {
              found.add(file(place + text(path).substring(prefix), path, attributes));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException e) throws IOException {
            if (path.equals(folder)) {
              throw e;
            }
            if (!(e instanceof FileSystemLoopException) && isWanted(path)) {
              warnings.add(path + " was left out: " + reason(e) + ".");
            }
            return FileVisitResult.CONTINUE;
          }
        });
    IgnoreRules.withoutBuildOutput(found).forEach(this::add);
  }

  private boolean isWanted(Path path) {
    if (IgnoreRules.isToolName(name(path))
        || excluded.contains(path.toAbsolutePath().normalize())) {
      return false;
    }
    if (!Files.isSymbolicLink(path)) {
      return true;
    }
    try {
      Path target = path.toRealPath();
      if (named.stream().anyMatch(target::startsWith)) {
        return true;
      }
      warnings.add(
          "%s was left out: it is a link to %s, outside the model. Name that path too to send it."
              .formatted(path, target));
    } catch (IOException e) {
      warnings.add(path + " was left out: it is a link that leads nowhere.");
    }
    return false;
  }

  private void addZip(Path path, String place) throws IOException {
    ZipFile zip = openZip(path);
    zips.add(zip);
    List<ScannedFile> found = new ArrayList<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().replace('\\', '/');
      List<String> parts =
          Arrays.stream(name.split("/")).filter(p -> !p.isEmpty() && !p.equals(".")).toList();
      if (name.startsWith("/") || name.matches("(?s)[A-Za-z]:.*") || parts.contains("..")) {
        throw new ModelFolderException(
            "%s holds %s, which lies outside the zip's own folder. Make the zip again without it."
                .formatted(path, name));
      }
      if (!name.endsWith("/") && parts.stream().noneMatch(IgnoreRules::isToolName)) {
        String inside = String.join("/", parts);
        found.add(
            new ScannedFile(
                place + inside,
                path + "/" + inside,
                entry.getSize(),
                entry.getCrc(),
                () -> unzip(zip, entry)));
      }
    }
    IgnoreRules.withoutBuildOutput(found).forEach(this::add);
  }

  private static ZipFile openZip(Path path) throws IOException {
    String reason = "";
    // Old zips do not say how their names are encoded; the format's default is code page 437.
    for (Charset names : List.of(StandardCharsets.UTF_8, Charset.forName("IBM437"))) {
      try (ZipFile trial = new ZipFile(path.toFile(), names)) {
        // Some damage shows only when the entries are listed.
        Collections.list(trial.entries());
        return new ZipFile(path.toFile(), names);
      } catch (ZipException | EOFException | IllegalArgumentException e) {
        reason = e.getMessage() == null ? "it ends too soon" : e.getMessage();
      }
    }
    throw new ModelFolderException(
        "%s is damaged, encrypted or not an archive (%s). Make or fetch it again."
            .formatted(path, reason));
  }

  private static byte[] unzip(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] content = in.readNBytes((int) entry.getSize());
      CRC32 checksum = new CRC32();
      checksum.update(content);
      if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
        throw new ZipException("the zip is damaged");
      }
      return content;
    }
  }

  private void add(ScannedFile entry) {
    entries.putIfAbsent(entry.path(), entry);
  }

  private static ScannedFile file(String place, Path path, BasicFileAttributes attributes) {
    return new ScannedFile(
        place,
        path.normalize().toString(),
        attributes.size(),
        attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
        () -> Files.readAllBytes(path));
  }

  private static String commonFolder(List<Path> paths) {
    String base = text(paths.get(0));
    base = base.substring(0, base.lastIndexOf('/') + 1);
    for (Path path : paths) {
      while (!text(path).startsWith(base)) {
        base = base.substring(0, base.lastIndexOf('/', base.length() - 2) + 1);
      }
    }
    return base;
  }

  /**
   * The absolute path, ending in a slash if it is a folder. It goes by way of a URI because that
   * keeps accents, which {@code Path.toString} loses under the POSIX locale.
   */
  private static String text(Path path) {
    URI uri = path.toAbsolutePath().normalize().toUri();
    String text = uri.getPath();
    // A name that is not UTF-8 keeps its escapes, so that two such names stay apart.
    return text.indexOf('\uFFFD') < 0 ? text : escapeBrokenNames(uri.getRawPath());
  }

  private static String escapeBrokenNames(String rawPath) {
    List<String> names = new ArrayList<>();
    for (String raw : rawPath.split("/", -1)) {
      String name = URI.create("file:///" + raw).getPath().substring(1);
      names.add(name.indexOf('\uFFFD') < 0 ? name : shortened(raw));
    }
    return String.join("/", names);
  }

  /** Escapes triple a name's length, which may then be more than a file system takes. */
  private static String shortened(String name) {
    return name.length() <= 255
        ? name
        : Integer.toHexString(name.hashCode()) + name.substring(name.length() - 200);
  }

  static String name(Path path) {
    String text = text(path);
    int end = text.endsWith("/") ? text.length() - 1 : text.length();
    return end == 0 ? "" : text.substring(text.lastIndexOf('/', end - 1) + 1, end);
  }

  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "you may not read it";
    }
    return e instanceof NoSuchFileException ? "it has gone" : String.valueOf(e.getMessage());
  }

  @Override
  public void close() throws IOException {
    for (ZipFile zip : zips) {
      zip.close();
    }
  }
}
