package devsoa.uploads.library;

import devsoa.uploads.files.ContentHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The libraries that every model is compiled against.
 *
 * @param version a hash of the API and of this module; a change invalidates the cached builds
 */
public record PlatformLibraries(ClassLibrary jdk, InMemoryLibrary api, String version) {
  public static PlatformLibraries find() throws IOException {
    InMemoryLibrary api = ModelApiReader.read();
    ContentHash version = new ContentHash();
    api.classes().values().forEach(version::add);
    try (Stream<Path> files =
        Files.walk(ModelApiReader.classPathEntryOf(PlatformLibraries.class.getName()))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        version.add(Files.readAllBytes(file));
      }
    }
    return new PlatformLibraries(new JdkLibrary(), api, version.hex());
  }
}
