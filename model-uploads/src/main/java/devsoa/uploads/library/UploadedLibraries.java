package devsoa.uploads.library;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.text.SourcePosition;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The compiled code of an upload: the jars that the user named, then the jars and class files that
 * were found among the sources. None of it can take the place of a class of the API.
 */
public final class UploadedLibraries implements ClassLibrary, Closeable {
  private final InMemoryLibrary api;
  private final List<Opened> jars = new ArrayList<>();
  private final List<CompileDiagnostic> damaged = new ArrayList<>();
  private final List<Path> kept = new ArrayList<>();
  private final InMemoryLibrary loose;

  private record Opened(String path, Path file, JarLibrary jar) {
    boolean named() {
      return path.startsWith(UploadPaths.LIBRARIES);
    }
  }

  /** Unpacks the jars into {@code folder}. */
  public UploadedLibraries(List<UploadedFile> files, InMemoryLibrary api, Path folder)
      throws IOException {
    this.api = api;
    Map<String, byte[]> classes = new HashMap<>();
    for (UploadedFile file : files) {
      if (UploadPaths.hasType(file.path(), ".class")) {
        ClassFileHeader.of(file.content())
            .filter(header -> !api.has(header.name()))
            .ifPresent(header -> classes.putIfAbsent(header.name(), file.content()));
      }
    }
    loose = new InMemoryLibrary(classes);
    try {
      for (UploadedFile file : files) {
        if (UploadPaths.hasType(file.path(), ".jar")) {
          open(file, folder);
        }
      }
    } catch (IOException e) {
      close();
      throw e;
    }
    jars.sort(Comparator.comparing(jar -> !jar.named()));
  }

  private void open(UploadedFile upload, Path folder) throws IOException {
    Path file = folder.resolve("library-" + jars.size() + ".jar");
    Files.write(file, upload.content());
    try {
      jars.add(new Opened(upload.path(), file, new JarLibrary(file)));
    } catch (ZipException e) {
      Files.delete(file);
      damaged.add(
          new CompileDiagnostic(
              upload.path(),
              0,
              0,
              upload.path().startsWith(UploadPaths.LIBRARIES) ? Severity.ERROR : Severity.WARNING,
              damage(e),
              ""));
    }
  }

  private static String damage(ZipException e) {
    return SourcePosition.printable(
        "This jar is damaged (" + e.getMessage() + "), so it cannot be used. Replace it.");
  }

  private static UploadException refusal(Opened jar, ZipException e) {
    return new UploadException(UploadException.Reason.INVALID, jar.path() + ": " + damage(e), e);
  }

  /** The jars that could not be opened: an error if the user named it, else a warning. */
  public List<CompileDiagnostic> damaged() {
    return damaged;
  }

  private @Nullable Opened jarOf(String className) {
    for (Opened jar : jars) {
      if (jar.jar().classNames().contains(className)) {
        return jar;
      }
    }
    return null;
  }

  @Override
  public byte @Nullable [] read(String className) throws IOException {
    Opened jar = jarOf(className);
    if (jar == null) {
      return loose.read(className);
    }
    try {
      return jar.jar().read(className);
    } catch (ZipException e) {
      throw refusal(jar, e);
    }
  }

  public boolean has(String className) {
    return jarOf(className) != null || loose.has(className);
  }

  @Override
  public boolean hasPackage(String name) {
    return loose.hasPackage(name) || jars.stream().anyMatch(jar -> jar.jar().hasPackage(name));
  }

  /** All class files that lie outside jars if one of {@code used} does, and otherwise none. */
  public Map<String, byte[]> looseClassesFor(Set<String> used) {
    return used.stream().anyMatch(name -> jarOf(name) == null) ? loose.classes() : Map.of();
  }

  /**
   * Leaves on disk the jars that a build needs, without the API's classes, and gives them in order.
   * What a library needs in turn is not known, so one used class brings in every plain jar.
   *
   * @param used the classes that the compiler read from here
   * @param dynamic whether the model looks classes or resources up by name
   */
  public List<Path> keep(Set<String> used, boolean dynamic, long mostBytes) throws IOException {
    for (Opened jar : jars) {
      Predicate<String> inApi = api::has;
      boolean holdsEngine = jar.jar().classNames().stream().anyMatch(inApi);
      boolean read = used.stream().anyMatch(name -> jar.equals(jarOf(name)));
      if (holdsEngine && (read || jar.named())) {
        Path copy = jar.file().resolveSibling("trimmed-" + jar.file().getFileName());
        try {
          jar.jar().copyWithout(inApi, copy, mostBytes);
        } catch (ZipException e) {
          throw refusal(jar, e);
        }
        kept.add(copy);
      } else if (!holdsEngine && (jar.named() || dynamic || !used.isEmpty())) {
        kept.add(jar.file());
      }
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    for (Opened jar : jars) {
      jar.jar().close();
      if (!kept.contains(jar.file())) {
        Files.deleteIfExists(jar.file());
      }
    }
  }
}
