package devsoa.uploads;

import devsoa.uploads.library.ClassesInMemory;
import devsoa.uploads.library.Jdk;
import devsoa.uploads.library.Library;
import devsoa.uploads.library.ModelApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What every model is compiled against.
 *
 * @param version changes with the API or with this module, and so retires the cached builds
 */
record Toolchain(Library jdk, ClassesInMemory api, String version) {
  static Toolchain find() throws IOException {
    ClassesInMemory api = ModelApi.read();
    Digest version = new Digest();
    api.classes().values().forEach(version::add);
    try (Stream<Path> files = Files.walk(ModelApi.homeOf(Toolchain.class.getName()))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        version.add(Files.readAllBytes(file));
      }
    }
    return new Toolchain(new Jdk(), api, version.hex());
  }
}
