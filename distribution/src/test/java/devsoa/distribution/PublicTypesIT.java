package devsoa.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiMethod;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Java types that the manual offers to SOAP callers and to authors of drivers. */
class PublicTypesIT {

  /** Methods of {@code SoapClients} that are public only for devsoa's other modules. */
  private static final Set<String> INTERNAL = Set.of("authorization", "dialer", "post");

  private static Path built;

  @TempDir Path folder;

  @BeforeAll
  static void extractTypes(@TempDir Path shared) throws IOException {
    built = PublicTypes.extract(Release.BUILT, shared.resolve("built.jar"));
  }

  @ParameterizedTest
  @MethodSource("devsoa.distribution.Release#stored")
  void programsWrittenForEachReleaseStillCompileAndLink(Release release) {
    assertThat(incompatibilities(release.file("public-types.jar"), built)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "main/drivers/Transport$Listener, trouble, problem",
    "wsdl/SoapClients, connect, contact",
    "wsdl/ServerAddress, parse, build",
    "wsdl/v1/MainPort, getRecording, getRecordong",
    "wsdl/v1/GetRun, setRunId, setRunNo"
  })
  void renamedMethodIsReported(String type, String name, String newName) throws IOException {
    Path changed = Files.copy(built, folder.resolve("changed.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(changed)) {
      Path file = jar.getPath("devsoa/" + type + ".class");
      String bytes = Files.readString(file, ISO_8859_1);
      Files.writeString(file, bytes.replace(name, newName), ISO_8859_1);
    }

    assertThat(incompatibilities(built, changed)).containsPattern("REMOVED METHOD.* " + name);
  }

  private static String incompatibilities(Path earlier, Path later) {
    JarComparison comparison = new JarComparison(earlier, later);
    for (JApiClass type : comparison.types()) {
      type.getMethods().removeIf(method -> mayChange(type.getFullyQualifiedName(), method));
    }
    return comparison.incompatibilities();
  }

  /** Users call the generated ports and do not implement them, so a port may gain operations. */
  private static boolean mayChange(String type, JApiMethod method) {
    return type.startsWith("devsoa.wsdl.v1.")
        ? method.getChangeStatus() == JApiChangeStatus.NEW
        : type.equals("devsoa.wsdl.SoapClients") && INTERNAL.contains(method.getName());
  }
}
