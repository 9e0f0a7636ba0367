package devsoa.uploads.library;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the modelling API and the kernel, and nothing else, from the server's class path. */
public final class ModelApiReader {
  private static final List<String> MARKER_CLASSES =
      List.of("GenCol.entity", "devsoa.engine.Atomic");

  private ModelApiReader() {}

  public static InMemoryLibrary read() throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    for (String marker : MARKER_CLASSES) {
      Path directory = classPathEntryOf(marker);
      if (Files.isDirectory(directory)) {
        readFolder(directory, classes);
      } else {
        readJar(directory, classes);
      }
    }
    return new InMemoryLibrary(classes);
  }

  /** The jar or folder of the class path that holds a class. */
  public static Path classPathEntryOf(String className) throws IOException {
    URL url = ModelApiReader.class.getResource("/" + ClassLibrary.pathOf(className));
    if (url == null) {
      throw new IOException(className + " is missing from this installation");
    }
    try {
      if (url.openConnection() instanceof JarURLConnection jar) {
        return Path.of(jar.getJarFileURL().toURI());
      }
      String up = "../".repeat((int) className.chars().filter(c -> c == '.').count());
      return Path.of(url.toURI().resolve(up));
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static void readFolder(Path folder, Map<String, byte[]> classes) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        String name = ClassLibrary.classAt(folder.relativize(file).toString().replace('\\', '/'));
        if (name != null) {
          classes.put(name, Files.readAllBytes(file));
        }
      }
    }
  }

  private static void readJar(Path jar, Map<String, byte[]> classes) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = ClassLibrary.classAt(entry.getName());
        if (name != null) {
          classes.put(name, zip.getInputStream(entry).readAllBytes());
        }
      }
    }
  }
}
