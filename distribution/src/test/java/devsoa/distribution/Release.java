package devsoa.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that {@code store-release} stored for one release. */
record Release(Path folder) {

  /** This build, laid out like an unpacked release archive. */
  static final Path BUILT = Path.of("target/devsoa").toAbsolutePath();

  static List<Release> stored() throws IOException {
    return having("api.jar");
  }

  /** These begin with 0.2.0. A version's checkpoint may be stored before its other files are. */
  static List<Release> withCheckpoint() throws IOException {
    return having("saved.checkpoint");
  }

  private static List<Release> having(String name) throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("releases").toAbsolutePath())) {
      return folders
          .filter(folder -> Files.exists(folder.resolve(name)))
          .sorted()
          .map(Release::new)
          .toList();
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  String text(String name) throws IOException {
    return Files.readString(file(name));
  }

  /** Copies one of the release's folders, so that a test can change the copy. */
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
