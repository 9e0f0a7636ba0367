package devsoa.distribution;

import static devsoa.distribution.ServerProcess.OWNER_TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's program finds the jars that it needs where the manual says that they are. */
class ClassPathIT {

  @TempDir Path folder;

  @Test
  void modelOfEachReleaseCompilesAgainstTheApiJarAlone() throws Exception {
    String printed = devsoa("--version");
    assertThat(printed).matches("devsoa \\d+\\.\\d+\\.\\d+\\S*\n");
    String version = printed.strip().replace("devsoa ", "");
    Path apiJar = Release.BUILT.resolve("api/devsoa-api-" + version + ".jar");

    for (Release release : Release.stored()) {
      assertCompiles(release.file("model"), apiJar.toString());
    }
  }

  @Test
  void newProjectCompilesAgainstTheJarsThatItsPomNames() throws Exception {
    devsoa("new", "shop");

    Path jars = folder.resolve("shop/.api");
    assertCompiles(
        folder.resolve("shop/src"),
        jars.resolve("devsjava-api.jar") + File.pathSeparator + jars.resolve("devs-engine.jar"));
  }

  @Test
  void soapCallerRunsOnTheJarsOfTheLibFolder() throws Exception {
    Launcher launcher = new Launcher(Release.BUILT, folder);
    try (ServerProcess server = new ServerProcess(launcher, "--port=0", "--data=data")) {
      ProcessBuilder caller =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-XX:TieredStopAtLevel=1",
              "--class-path",
              Release.BUILT.resolve("lib") + File.separator + "*",
              Path.of("src/test/resources/SoapCaller.java").toAbsolutePath().toString(),
              server.address(),
              OWNER_TOKEN);

      assertThat(launcher.run(caller, 0).out()).contains("127.0.0.1");
    }
  }

  private String devsoa(String... args) throws IOException, InterruptedException {
    return new Launcher(Release.BUILT, folder).run(OWNER_TOKEN, 0, List.of(args)).out();
  }

  private void assertCompiles(Path sources, String classPath) throws IOException {
    List<String> args = new ArrayList<>(List.of("-cp", classPath, "-d", folder.toString()));
    try (Stream<Path> files = Files.list(sources)) {
      files.forEach(file -> args.add(file.toString()));
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, args.toArray(String[]::new));

    assertThat(status).as("%s", errors).isZero();
  }
}
