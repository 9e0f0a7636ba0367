package devsoa.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.access.FarmAuthority;
import devsoa.cli.access.TlsFolder;
import devsoa.cli.testing.Checkout;
import devsoa.cli.testing.Cli;
import devsoa.cli.testing.Running;
import devsoa.cli.testing.Servers;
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
    return new FarmAuthority(folder.resolve(authority))
        .issue(List.of(name, "127.0.0.1"), Duration.ofDays(2));
  }

  private Running serve(Cli cli, int port, TlsFolder tls, int contact) {
    return cli.start(
        List.of("serve", "--port", port, "--data", folder.resolve("data" + port)),
        List.of("--sandbox", "off", "--tls", tls.folder(), "--join", "127.0.0.1:" + contact));
  }

  @Test
  void aServerWithoutTheFarmsCertificateCannotJoinEvenWithItsToken() throws IOException {
    Cli cli = new Cli(folder).withToken(Servers.TOKEN);
    List<Integer> ports = Servers.freePorts(3);
    TlsFolder first = certify("farm", "first.test");
    TlsFolder outsider = certify("other", "outsider.test");
    // It trusts the farm's CA, which is public, so it gets as far as the cluster's own port.
    Files.copy(first.authority(), outsider.authority(), StandardCopyOption.REPLACE_EXISTING);
    int contact = ports.get(0);
    try (Running founder = serve(cli, contact, first, contact);
        Running member = serve(cli, ports.get(1), certify("farm", "second.test"), contact);
        Running stranger = serve(cli, ports.get(2), outsider, contact)) {
      member.awaitErr(contact + " is up");
      founder.awaitErr(ports.get(1) + " is up");
      stranger.awaitErr("does not let this server in");

      assertThat(founder.err()).doesNotContain(":" + ports.get(2) + " is ");
      assertThat(
              cli.runHere(
                      "servers",
                      "--servers",
                      "https://127.0.0.1:" + contact,
                      "--ca",
                      first.authority())
                  .succeeded()
                  .out())
          .contains(":" + ports.get(1))
          .doesNotContain(":" + ports.get(2));
    }
  }

  @Test
  void aRunOnAPlainListOfServersLoadsNoClassOfTheCluster() throws IOException {
    new Cli(folder)
        .with("_JAVA_OPTIONS", "-Xlog:class+load:file=" + folder.resolve("classes-%p.txt"))
        .run("run", Checkout.example("gpt"), "--nodes", 2)
        .succeeded();
    StringBuilder loaded = new StringBuilder();
    for (Path log : logs()) {
      loaded.append(Files.readString(log));
    }
    assertThat(loaded.toString().lines())
        .anyMatch(line -> line.contains("devsoa.main.MainHost "))
        .noneMatch(line -> line.contains(" org.apache.pekko.") || line.contains(" scala."));
  }

  private List<Path> logs() throws IOException {
    try (var files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("classes-")).toList();
    }
  }
}
