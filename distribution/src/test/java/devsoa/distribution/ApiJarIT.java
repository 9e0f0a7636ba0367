package devsoa.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApiJarIT {

  /**
   * The classes under {@code devsoa} that models implement or inherit from. The rest may change.
   */
  private static final Set<String> SEEN_BY_MODELS =
      Set.of(
          "devsoa.api.Driver",
          "devsoa.api.Driver$Inlet",
          "devsoa.api.Model",
          "devsoa.api.ThreadActivity");

  @ParameterizedTest
  @MethodSource("devsoa.distribution.Release#stored")
  void modelsWrittenForEachReleaseStillCompileAndLink(Release release) throws IOException {
    assertThat(incompatibilities(release.file("api.jar"), built(".jar"))).isEmpty();
  }

  @Test
  void renamedMethodIsReported(@TempDir Path folder) throws IOException {
    Path changed = Files.copy(built(".jar"), folder.resolve("changed.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(changed)) {
      Path atomic = jar.getPath("genDevs/modeling/atomic.class");
      String bytes = Files.readString(atomic, ISO_8859_1);
      Files.writeString(atomic, bytes.replace("holdInInterval", "holdInDuration"), ISO_8859_1);
    }

    assertThat(incompatibilities(built(".jar"), changed))
        .contains("REMOVED METHOD", "holdInInterval");
  }

  @Test
  void sourcesAndJavadocCoverBothDialects() throws IOException {
    try (FileSystem sources = FileSystems.newFileSystem(built("-sources.jar"));
        FileSystem javadoc = FileSystems.newFileSystem(built("-javadoc.jar"))) {
      for (String type : List.of("simView/ViewableAtomic", "view/modeling/ViewableAtomic")) {
        assertThat(sources.getPath(type + ".java")).exists();
        assertThat(javadoc.getPath(type + ".html")).exists();
      }
    }
  }

  private static Path built(String suffix) throws IOException {
    try (Stream<Path> jars = Files.list(Release.BUILT.resolve("api"))) {
      return jars.filter(jar -> jar.toString().matches(".*\\d" + suffix)).findAny().orElseThrow();
    }
  }

  private static String incompatibilities(Path earlier, Path later) {
    JarComparison comparison = new JarComparison(earlier, later);
    comparison.types().removeIf(type -> !isPromised(type));
    return comparison.incompatibilities();
  }

  private static boolean isPromised(JApiClass type) {
    String name = type.getFullyQualifiedName();
    return !name.startsWith("devsoa.") || SEEN_BY_MODELS.contains(name);
  }
}
