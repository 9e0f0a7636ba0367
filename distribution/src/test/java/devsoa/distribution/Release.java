package devsoa.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What {@code store-release} kept of one release. */
record Release(Path folder) {

  /** This build, laid out as it is packed. */
  static final Path BUILT = Path.of("target/devsoa").toAbsolutePath();

  static List<Release> stored() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("releases").toAbsolutePath())) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  String text(String name) throws IOException {
    return Files.readString(file(name));
  }

  /** Copies one of its folders to a place where it may be changed. */
  Path copy(String name, Path into) throws IOException {
    try (Stream<Path> files = Files.walk(file(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, into.resolve(folder.relativize(file)));
      }
    }
    return into.resolve(name);
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
