package devsoa.uploads.library;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.text.PrintableText;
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
 * The compiled code of an upload: first the jars given with {@code --lib}, then the jars and class
 * files found among the sources. None of these can replace an API class.
 */
public final class UploadedLibraries implements ClassLibrary, Closeable {
  private final InMemoryLibrary api;
  private final List<OpenedJar> jars = new ArrayList<>();
  private final List<CompileDiagnostic> damaged = new ArrayList<>();
  private final List<Path> kept = new ArrayList<>();
  private final InMemoryLibrary looseClasses;

  private record OpenedJar(String path, Path file, JarLibrary jar) {
    boolean isExplicit() {
      return path.startsWith(UploadPaths.LIBRARIES);
    }
  }

  /** Unpacks the jars into {@code folder}. */
  public UploadedLibraries(List<UploadedFile> files, InMemoryLibrary api, Path folder)
      throws IOException {
    this.api = api;
    Map<String, byte[]> classes = new HashMap<>();
    for (UploadedFile file : files) {
      if (UploadPaths.hasExtension(file.path(), ".class")) {
        ClassFileHeader.of(file.content())
            .filter(header -> !api.has(header.name()))
            .ifPresent(header -> classes.putIfAbsent(header.name(), file.content()));
      }
    }
    looseClasses = new InMemoryLibrary(classes);
    try {
      for (UploadedFile file : files) {
        if (UploadPaths.hasExtension(file.path(), ".jar")) {
          open(file, folder);
        }
      }
    } catch (IOException e) {
      close();
      throw e;
    }
    jars.sort(Comparator.comparing(jar -> !jar.isExplicit()));
  }

  private void open(UploadedFile upload, Path folder) throws IOException {
    Path file = folder.resolve("library-" + jars.size() + ".jar");
    Files.write(file, upload.content());
    try {
      jars.add(new OpenedJar(upload.path(), file, new JarLibrary(file)));
    } catch (ZipException e) {
      Files.delete(file);
      damaged.add(
          new CompileDiagnostic(
              upload.path(),
              0,
              0,
              upload.path().startsWith(UploadPaths.LIBRARIES) ? Severity.ERROR : Severity.WARNING,
              damageMessage(e),
              ""));
    }
  }

  private static String damageMessage(ZipException e) {
    return PrintableText.of(
        "This jar is damaged (" + e.getMessage() + "), so it cannot be used. Replace it.");
  }

  private static UploadException damagedJar(OpenedJar jar, ZipException e) {
    return new UploadException(
        UploadException.Reason.INVALID, jar.path() + ": " + damageMessage(e), e);
  }

  /** The jars that could not be opened: an error for a {@code --lib} jar, otherwise a warning. */
  public List<CompileDiagnostic> damaged() {
    return damaged;
  }

  private @Nullable OpenedJar jarOf(String className) {
    for (OpenedJar jar : jars) {
      if (jar.jar().classNames().contains(className)) {
        return jar;
      }
    }
    return null;
  }

  @Override
  public byte @Nullable [] read(String className) throws IOException {
    OpenedJar jar = jarOf(className);
    if (jar == null) {
      return looseClasses.read(className);
    }
    try {
      return jar.jar().read(className);
    } catch (ZipException e) {
      throw damagedJar(jar, e);
    }
  }

  public boolean has(String className) {
    return jarOf(className) != null || looseClasses.has(className);
  }

  @Override
  public boolean hasPackage(String name) {
    return looseClasses.hasPackage(name)
        || jars.stream().anyMatch(jar -> jar.jar().hasPackage(name));
  }

  /** All class files outside jars if {@code used} includes any of them; otherwise none. */
  public Map<String, byte[]> looseClassesFor(Set<String> used) {
    return used.stream().anyMatch(name -> jarOf(name) == null) ? looseClasses.classes() : Map.of();
  }

  /**
   * Keeps on disk the jars that a build needs, with API classes removed, and returns them in order.
   * The dependencies of a library are unknown, so if any library class is used, every jar without
   * API classes is kept.
   *
   * @param used the classes that the compiler read from these libraries
   * @param dynamic whether the model looks classes or resources up by name
   */
  public List<Path> retainNeededJars(Set<String> used, boolean dynamic, long maxBytes)
      throws IOException {
    for (OpenedJar jar : jars) {
      Predicate<String> inApi = api::has;
      boolean holdsEngine = jar.jar().classNames().stream().anyMatch(inApi);
      boolean read = used.stream().anyMatch(name -> jar.equals(jarOf(name)));
      if (holdsEngine && (read || jar.isExplicit())) {
        Path copy = jar.file().resolveSibling("trimmed-" + jar.file().getFileName());
        try {
          jar.jar().copyWithout(inApi, copy, maxBytes);
        } catch (ZipException e) {
          throw damagedJar(jar, e);
        }
        kept.add(copy);
      } else if (!holdsEngine && (jar.isExplicit() || dynamic || !used.isEmpty())) {
        kept.add(jar.file());
      }
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    for (OpenedJar jar : jars) {
      jar.jar().close();
      if (!kept.contains(jar.file())) {
        Files.deleteIfExists(jar.file());
      }
    }
  }
}
