package devsoa.system.server;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandProcess;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import devsoa.system.harness.JsonOutput;
import devsoa.system.harness.SampleModels;
import devsoa.system.harness.ServerProcesses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server's life: its first start, TLS, and the ways in which it ends. */
class OperationIT {

  private static final String GPT = CheckoutPaths.example("gpt");

  @TempDir Path folder;

  @Test
  void aTlsFarmNeedsOnlyItsCertificatesAndTheTokenOfItsFirstStart() throws IOException {
    CommandRunner cli = new CommandRunner(folder);
    cli.runInProcess("certs", "--out", folder.resolve("farm"), "127.0.0.1").succeeded();
    cli.runInProcess("certs", "--out", folder.resolve("other"), "127.0.0.1").succeeded();
    List<Integer> ports = ServerProcesses.freePorts(2);
    String one = "127.0.0.1:" + ports.get(0);
    String two = "127.0.0.1:" + ports.get(1);
    List<Object> flags = List.of("--tls", "farm/127.0.0.1", "--join", one);
    try (CommandProcess first = cli.start("serve", "--port", ports.get(0), flags);
        CommandProcess second = cli.start("serve", "--port", ports.get(1), flags)) {
      first.awaitOut("listening on https://" + one);
      second.awaitOut("listening on https://" + two);
      CommandRunner trusting =
          cli.with("DEVSOA_CA", folder.resolve("farm/ca.pem").toString())
              .with("DEVSOA_SERVER", "https://" + one);
      Eventually.holds(
          () ->
              trusting
                  .runInProcess("servers")
                  .succeeded()
                  .out()
                  .matches("(?s).*" + two + " +up +yes.*"),
          second::err);

      CommandResult run = trusting.runInProcess("run", GPT, "--servers", "all").succeeded();

      assertThat(run.out()).contains("10 jobs arrived");
      assertThat(run.err()).contains(two + ": processor");
      assertThat(first.err() + second.err())
          .doesNotContain(Files.readString(cli.home().tokenFile()).strip());
      trusting.runInProcess("runs", "list", "--servers", one).failed(3, "https://" + one);
      trusting
          .runInProcess("runs", "list", "--ca", folder.resolve("other/ca.pem"))
          .failed(3, "TLS");
      trusting
          .runInProcess("runs", "list", "--servers", "https://localhost:" + ports.get(0))
          .failed(3, "localhost");

      trusting.runInProcess("servers", "drain", "https://" + two).succeeded();
      second.await().succeeded();
    }
  }

  @Test
  void sigtermEndsRunsAndWorkersInOrderAndARestartStillKnowsTheRun() {
    try (ServerProcesses servers = ServerProcesses.start(folder, 1);
        CommandProcess run =
            servers
                .cli()
                .start(
                    "run", SampleModels.ticking(servers.cli()), "--servers", servers.address(0))) {
      run.awaitOut("tick 2.0\n");
      List<ProcessHandle> workers = servers.process(0).handle().children().toList();

      servers.process(0).signal("TERM");

      assertThat(servers.process(0).await().succeeded().err()).contains("Stopped");
      assertThat(workers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
      run.await().failed(3);
      servers.restart(0);
      assertThat(servers.cli().runInProcess("runs", "list", "--servers", servers.address(0)).out())
          .containsPattern(" failed .* Ticking ");
      String id = run.err().replaceFirst("(?s)Run (\\w+) on .*", "$1");
      assertThat(
              servers.cli().runInProcess("runs", "show", id, "--servers", servers.address(0)).out())
          .contains("shut down");
    }
  }

  @Test
  void aFrozenCoordinatorIsNamedWithItsComponentsAndTheTraceSoFarIsKept() throws IOException {
    try (ServerProcesses servers = ServerProcesses.start(folder, 1);
        CommandProcess run =
            servers
                .cli()
                .start(
                    "run",
                    SampleModels.ticking(servers.cli()),
                    "--servers",
                    servers.address(0),
                    "--trace",
                    "t.jsonl",
                    "--report",
                    "r.json")) {
      run.awaitOut("tick 500.0\n");

      servers.process(0).signal("STOP");

      run.await().failed(3, servers.address(0), "frozen", "clock, listener");
      assertThat(JsonOutput.rows(folder.resolve("t.jsonl"))).hasSizeGreaterThanOrEqualTo(500);
      assertThat(JsonOutput.in(folder.resolve("r.json")).get("state").asText()).isEqualTo("failed");
    }
  }
}
