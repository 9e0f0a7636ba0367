package devsoa.client.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A model as the user named it: folders, files or a zip, and libraries. Each call scans the disk
 * again, and throws {@link DevsoaException} for paths that cannot be read.
 */
public final class ModelFolder {
  private static final long MAX_UPLOAD_BYTES = 1L << 30;

  private final List<Path> paths;
  private final List<Path> libraries;
  private final Set<Path> excluded;

  /**
   * The files to upload.
   *
   * @param name a label for the model: the first path's name
   * @param files sorted by path
   * @param warnings the files that were left out and that the user may expect
   * @param locations for each uploaded path, the file's path on the user's machine
   */
  public record Contents(
      String name, List<ModelFile> files, List<String> warnings, Map<String, String> locations) {
    /** Turns the file of a diagnostic into a path that the user can open. */
    public String locate(String uploadedPath) {
      return locations.getOrDefault(uploadedPath, uploadedPath);
    }
  }

  /**
   * Creates a model from paths, without reading them.
   *
   * @param libraries jars, or folders of jars
   */
  public ModelFolder(List<Path> paths, List<Path> libraries) {
    this(paths, libraries, Set.of());
  }

  private ModelFolder(List<Path> paths, List<Path> libraries, Set<Path> excluded) {
    this.paths = List.copyOf(paths);
    this.libraries = List.copyOf(libraries);
    this.excluded = excluded;
  }

  /** The same model without these files and folders: a run's own trace, report and output. */
  public ModelFolder without(Collection<Path> outputs) {
    Set<Path> all = new HashSet<>(excluded);
    outputs.forEach(output -> all.add(output.toAbsolutePath().normalize()));
    return new ModelFolder(paths, libraries, all);
  }

  public Contents read() {
    return scan(this::contents);
  }

  /** A value that changes when a file is added, removed or saved. No file's content is read. */
  public String fingerprint() {
    return scan(
        scanner -> {
          StringBuilder all = new StringBuilder();
          for (ScannedFile entry : scanner.entries()) {
            all.append(entry.path()).append('\0').append(entry.size()).append(' ');
            all.append(entry.version()).append('\0');
          }
          return UUID.nameUUIDFromBytes(all.toString().getBytes(UTF_8)).toString();
        });
  }

  private <T> T scan(Function<ModelFileScanner, T> use) {
    if (paths.isEmpty()) {
      throw DevsoaException.usage("No model was named. Give a folder, .java files or a .zip.");
    }
    try (ModelFileScanner scanner = new ModelFileScanner(excluded)) {
      scanner.addPaths(paths);
      for (int i = 0; i < libraries.size(); i++) {
        scanner.addLibrary(libraries.get(i), i);
      }
      return use.apply(scanner);
    } catch (UncheckedIOException e) {
      throw unreadable(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private DevsoaException unreadable(IOException e) {
    return unreadable(
        e instanceof FileSystemException failure ? failure.getFile() : pathsText(), e);
  }

  private static DevsoaException unreadable(String file, IOException e) {
    String message = "Cannot read " + file + ": " + ModelFileScanner.reason(e) + ".";
    return new DevsoaException(DevsoaException.Kind.USAGE, message, e);
  }

  private Contents contents(ModelFileScanner scanner) {
    List<ScannedFile> entries = scanner.entries();
    List<ScannedFile> sources = withExtension(entries, ".java");
    if (sources.isEmpty()) {
      List<ScannedFile> zips = withExtension(entries, ".zip");
      String advice =
          zips.isEmpty()
              ? "Name the folder that holds the model's sources."
              : "If the model is in " + zips.get(0).location() + ", name that zip or unpack it.";
      throw DevsoaException.usage("There is no .java file in " + pathsText() + ". " + advice);
    }
    List<ScannedFile> included = new ArrayList<>(entries);
    included.removeIf(entry -> IgnoreRules.isDocument(entry.path()));
    checkSize(included);
    List<ModelFile> files = new ArrayList<>(included.stream().map(ModelFolder::load).toList());
    List<ScannedFile> documents = mentionedDocuments(entries, files);
    included.addAll(documents);
    checkSize(included);
    documents.forEach(document -> files.add(load(document)));
    files.sort(Comparator.comparing(ModelFile::path));
    Map<String, String> locations = new HashMap<>();
    included.forEach(entry -> locations.put(entry.path(), entry.location()));
    String name = ModelFileScanner.name(paths.get(0)).replaceFirst("(?i)\\.(zip|java)$", "");
    return new Contents(name, List.copyOf(files), scanner.warnings(), Map.copyOf(locations));
  }

  /** The documents that the user named, or whose extension ends a string in a source. */
  private List<ScannedFile> mentionedDocuments(List<ScannedFile> entries, List<ModelFile> files) {
    List<ScannedFile> documents =
        entries.stream().filter(e -> IgnoreRules.isDocument(e.path())).toList();
    Set<String> unmentioned = new HashSet<>();
    documents.forEach(document -> unmentioned.add(IgnoreRules.extension(document.path())));
    for (ModelFile file : files) {
      if (!unmentioned.isEmpty() && IgnoreRules.extension(file.path()).equals(".java")) {
        String text =
            new String(file.content(), ISO_8859_1).replace("\0", "").toLowerCase(Locale.ROOT);
        unmentioned.removeIf(extension -> text.contains(extension + "\""));
      }
    }
    Set<String> named =
        paths.stream().map(path -> path.normalize().toString()).collect(Collectors.toSet());
    Predicate<ScannedFile> mentioned = d -> !unmentioned.contains(IgnoreRules.extension(d.path()));
    return documents.stream().filter(mentioned.or(d -> named.contains(d.location()))).toList();
  }

  private void checkSize(List<ScannedFile> entries) {
    long limit = Math.min(MAX_UPLOAD_BYTES, Runtime.getRuntime().maxMemory() / 3);
    if (entries.stream().mapToDouble(ScannedFile::size).sum() > limit) {
      ScannedFile largest =
          entries.stream().max(Comparator.comparingLong(ScannedFile::size)).orElseThrow();
      throw DevsoaException.usage(
          ("The files in %s come to more than %d MiB, which is too much to upload. The largest is"
                  + " %s (%d MiB). Name only the folders that the model needs.")
              .formatted(pathsText(), limit >> 20, largest.location(), largest.size() >> 20));
    }
  }

  private static ModelFile load(ScannedFile entry) {
    try {
      return new ModelFile(entry.path(), entry.content().read());
    } catch (IOException e) {
      throw unreadable(entry.location(), e);
    }
  }

  private static List<ScannedFile> withExtension(List<ScannedFile> entries, String extension) {
    return entries.stream()
        .filter(entry -> IgnoreRules.extension(entry.path()).equals(extension))
        .toList();
  }

  private String pathsText() {
    return paths.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
