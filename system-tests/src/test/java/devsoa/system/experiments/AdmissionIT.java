package devsoa.system.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.server.access.FarmCertificateAuthority;
import devsoa.server.access.TlsFolder;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.ServerProcesses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who gets into a farm, and what it costs those who are in none. */
class AdmissionIT {
  @TempDir Path folder;

  private TlsFolder certify(String authority, String name) {
    return new FarmCertificateAuthority(folder.resolve(authority))
        .issue(List.of(name, "127.0.0.1"), Duration.ofDays(2));
  }

  private CommandProcess serve(CommandRunner cli, int port, TlsFolder tls, int contact) {
    return cli.start(
        List.of("serve", "--port", port, "--data", folder.resolve("data" + port)),
        List.of("--sandbox", "off", "--tls", tls.folder(), "--join", "127.0.0.1:" + contact));
  }

  @Test
  void aServerWithoutTheFarmsCertificateCannotJoinEvenWithItsToken() throws IOException {
    CommandRunner cli = new CommandRunner(folder).withToken(ServerProcesses.TOKEN);
    List<Integer> ports = ServerProcesses.freePorts(3);
    TlsFolder first = certify("farm", "first.test");
    TlsFolder outsider = certify("other", "outsider.test");
    // It trusts the farm's CA, which is public, so it gets as far as the cluster's own port.
    Files.copy(
        first.caCertificate(), outsider.caCertificate(), StandardCopyOption.REPLACE_EXISTING);
    int contact = ports.get(0);
    try (CommandProcess founder = serve(cli, contact, first, contact);
        CommandProcess member = serve(cli, ports.get(1), certify("farm", "second.test"), contact);
        CommandProcess stranger = serve(cli, ports.get(2), outsider, contact)) {
      member.awaitErr(contact + " is up");
      founder.awaitErr(ports.get(1) + " is up");
      stranger.awaitErr("does not let this server in");

      assertThat(founder.err()).doesNotContain(":" + ports.get(2) + " is ");
      assertThat(
              cli.runInProcess(
                      "servers",
                      "--servers",
                      "https://127.0.0.1:" + contact,
                      "--ca",
                      first.caCertificate())
                  .succeeded()
                  .out())
          .contains(":" + ports.get(1))
          .doesNotContain(":" + ports.get(2));
    }
  }

  @Test
  void aRunOnAPlainListOfServersLoadsNoClassOfTheCluster() throws IOException {
    new CommandRunner(folder)
        .with("_JAVA_OPTIONS", "-Xlog:class+load:file=" + folder.resolve("classes-%p.txt"))
        .run("run", CheckoutPaths.example("gpt"), "--nodes", 2)
        .succeeded();
    StringBuilder loaded = new StringBuilder();
    for (Path log : logs()) {
      loaded.append(Files.readString(log));
    }
    assertThat(loaded.toString().lines())
        .anyMatch(line -> line.contains("devsoa.main.MainServiceHost "))
        .noneMatch(line -> line.contains(" org.apache.pekko.") || line.contains(" scala."));
  }

  private List<Path> logs() throws IOException {
    try (var files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("classes-")).toList();
    }
  }
}
