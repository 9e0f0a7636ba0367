package devsoa.client.folder;

import devsoa.common.DevsoaException;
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

/** Finds the files below the paths that a user named. Zips stay open until {@link #close}. */
final class ModelFileScanner implements AutoCloseable {
  /** The folder of an upload whose jars the server puts first on the class path. */
  private static final String LIBRARIES = ".lib/";

  private final Map<String, ScannedFile> entries = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<ZipFile> zips = new ArrayList<>();
  private final Set<Path> excluded;
  private final List<Path> namedPaths = new ArrayList<>();

  ModelFileScanner(Set<Path> excluded) {
    this.excluded = excluded;
  }

  List<ScannedFile> entries() {
    return List.copyOf(entries.values());
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Adds the paths, each relative to the deepest folder that holds them all. */
  void addPaths(List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw DevsoaException.usage("There is no file or folder " + path + ". Check the path.");
      }
      namedPaths.add(path.toRealPath());
    }
    String base = commonFolder(paths);
    for (Path path : paths) {
      String uploadPath = absolutePath(path).substring(base.length());
      if (Files.isDirectory(path)) {
        addFolder(path, uploadPath);
      } else if (!Files.isRegularFile(path)) {
        throw DevsoaException.usage(path + " is not a regular file. Name a folder or a file.");
      } else if (IgnoreRules.extension(uploadPath).equals(".zip")) {
        addZip(path, paths.size() == 1 ? "" : uploadPath + "/");
      } else {
        add(file(uploadPath, path, Files.readAttributes(path, BasicFileAttributes.class)));
      }
    }
  }

  /** Adds a jar, or all jars of a folder. A numbered folder keeps the libraries in order. */
  void addLibrary(Path library, int position) throws IOException {
    if (!Files.exists(library)) {
      throw DevsoaException.usage(
          "There is no library " + library + ". Check the path after --lib.");
    }
    List<Path> jars;
    try (var files = Files.walk(library, FileVisitOption.FOLLOW_LINKS)) {
      jars =
          files
              .filter(file -> IgnoreRules.extension(absolutePath(file)).equals(".jar"))
              .filter(file -> !IgnoreRules.isToolName(name(file)))
              .toList();
    }
    if (jars.isEmpty()) {
      throw DevsoaException.usage(
          "There is no .jar file at " + library + ". Give --lib a jar or a folder of jars.");
    }
    String base = commonFolder(List.of(library));
    for (Path jar : jars) {
      openZip(jar).close();
      String uploadPath =
          LIBRARIES + (1000 + position) + "/" + absolutePath(jar).substring(base.length());
      add(file(uploadPath, jar, Files.readAttributes(jar, BasicFileAttributes.class)));
    }
  }

  private void addFolder(Path folder, String uploadPath) throws IOException {
    int prefix = absolutePath(folder).length();
    List<ScannedFile> found = new ArrayList<>();
    Files.walkFileTree(
        folder,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            return path.equals(folder) || isIncluded(path)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
            if (isIncluded(path) && attributes.isRegularFile()) {
              found.add(file(uploadPath + absolutePath(path).substring(prefix), path, attributes));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException e) throws IOException {
            if (path.equals(folder)) {
              throw e;
            }
            if (!(e instanceof FileSystemLoopException) && isIncluded(path)) {
              warnings.add(path + " was left out: " + reason(e) + ".");
            }
            return FileVisitResult.CONTINUE;
          }
        });
    IgnoreRules.withoutBuildOutput(found).forEach(this::add);
  }

  private boolean isIncluded(Path path) {
    if (IgnoreRules.isToolName(name(path))
        || excluded.contains(path.toAbsolutePath().normalize())) {
      return false;
    }
    if (!Files.isSymbolicLink(path)) {
      return true;
    }
    try {
      Path target = path.toRealPath();
      if (namedPaths.stream().anyMatch(target::startsWith)) {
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

  private void addZip(Path path, String uploadPath) throws IOException {
    ZipFile zip = openZip(path);
    zips.add(zip);
    List<ScannedFile> found = new ArrayList<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().replace('\\', '/');
      List<String> parts =
          Arrays.stream(name.split("/")).filter(p -> !p.isEmpty() && !p.equals(".")).toList();
      if (name.startsWith("/") || name.matches("(?s)[A-Za-z]:.*") || parts.contains("..")) {
        throw DevsoaException.usage(
            "%s holds %s, which lies outside the zip's own folder. Make the zip again without it."
                .formatted(path, name));
      }
      if (!name.endsWith("/") && parts.stream().noneMatch(IgnoreRules::isToolName)) {
        String inside = String.join("/", parts);
        found.add(
            new ScannedFile(
                uploadPath + inside,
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
      try (ZipFile probe = new ZipFile(path.toFile(), names)) {
        // Some damage shows only when the entries are listed.
        Collections.list(probe.entries());
        return new ZipFile(path.toFile(), names);
      } catch (ZipException | EOFException | IllegalArgumentException e) {
        reason = e.getMessage() == null ? "it ends too soon" : e.getMessage();
      }
    }
    throw DevsoaException.usage(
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

  private static ScannedFile file(String uploadPath, Path path, BasicFileAttributes attributes) {
    return new ScannedFile(
        uploadPath,
        path.normalize().toString(),
        attributes.size(),
        attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
        () -> Files.readAllBytes(path));
  }

  private static String commonFolder(List<Path> paths) {
    String base = absolutePath(paths.get(0));
    base = base.substring(0, base.lastIndexOf('/') + 1);
    for (Path path : paths) {
      while (!absolutePath(path).startsWith(base)) {
        base = base.substring(0, base.lastIndexOf('/', base.length() - 2) + 1);
      }
    }
    return base;
  }

  /**
   * The absolute path, ending in a slash if it is a folder. The conversion uses a URI because a URI
   * keeps accents, which {@code Path.toString} loses under the POSIX locale.
   */
  private static String absolutePath(Path path) {
    URI uri = path.toAbsolutePath().normalize().toUri();
    String decoded = uri.getPath();
    // A name that is not UTF-8 keeps its escapes, so that two such names stay distinct.
    return decoded.indexOf('\uFFFD') < 0 ? decoded : escapeBrokenNames(uri.getRawPath());
  }

  private static String escapeBrokenNames(String rawPath) {
    List<String> names = new ArrayList<>();
    for (String raw : rawPath.split("/", -1)) {
      String name = URI.create("file:///" + raw).getPath().substring(1);
      names.add(name.indexOf('\uFFFD') < 0 ? name : truncateName(raw));
    }
    return String.join("/", names);
  }

  /** Escapes triple a name's length, which may then exceed the file system's limit. */
  private static String truncateName(String name) {
    return name.length() <= 255
        ? name
        : Integer.toHexString(name.hashCode()) + name.substring(name.length() - 200);
  }

  static String name(Path path) {
    String absolute = absolutePath(path);
    int end = absolute.endsWith("/") ? absolute.length() - 1 : absolute.length();
    return end == 0 ? "" : absolute.substring(absolute.lastIndexOf('/', end - 1) + 1, end);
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
