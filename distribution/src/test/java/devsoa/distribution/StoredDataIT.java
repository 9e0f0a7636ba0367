package devsoa.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.Simulate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This build opens what each release wrote, as the user who was stored with it. */
@Execution(ExecutionMode.CONCURRENT)
class StoredDataIT {

  private final ObjectMapper json = new ObjectMapper();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("devsoa.distribution.Release#stored")
  void allThatEachReleaseWroteStillOpens(Release release) throws Exception {
    release.copy("data", folder);
    try (Server server = new Server(folder, release.text("token").strip())) {
      assertRunIsWhole(server, release, "logical");
      assertRunIsWhole(server, release, "live");
      assertThat(folder.resolve("live.recording"))
          .hasSameBinaryContentAs(release.file("live.recording"));
      assertUploadRuns(server, release);

      server.ask("experiments", "follow", release.text("experiment.id").strip(), "--out=rows.csv");
      assertThat(folder.resolve("rows.csv")).hasSameTextualContentAs(release.file("rows.csv"));

      String model = release.file("model").toString();
      assertThat(server.ask("run", model, "--replay=" + release.file("live.recording")))
          .isEqualTo(release.text("live.out"));
      assertThat(server.ask("run", model, "--config=" + release.file("run.toml"), "--no-real-time"))
          .isEqualTo(release.text("live.out"));
    }
  }

  @Test
  void runThatHasLostEventsIsNoticed() throws IOException {
    Release release = Release.stored().get(0);
    Path run = release.copy("data", folder).resolve("runs").resolve(runId(release, "logical"));
    Path events = run.resolve("events.jsonl");
    Files.writeString(events, Files.readString(events).replaceAll(".*\"job3\".*\n", ""));

    try (Server server = new Server(folder, release.text("token").strip())) {
      assertThatThrownBy(() -> assertRunIsWhole(server, release, "logical"))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("job3");
    }
  }

  private void assertRunIsWhole(Server server, Release release, String name) throws Exception {
    String trace = name + ".jsonl";
    String report = name + ".json";
    String[] follow = {
      "runs",
      "follow",
      runId(release, name),
      "--trace=" + trace,
      "--report=" + report,
      name.equals("live") ? "--record=live.recording" : "--out-dir=written"
    };

    assertThat(server.ask(follow)).isNotEmpty().isEqualTo(release.text(name + ".out"));
    assertThat(folder.resolve(trace)).hasSameTextualContentAs(release.file(trace));
    assertHolds(
        "report",
        json.readTree(folder.resolve(report).toFile()),
        json.readTree(release.text(report)));
  }

  /** A later build may say more, but not less. */
  private static void assertHolds(String where, JsonNode now, JsonNode then) {
    if (then.isObject()) {
      then.properties()
          .forEach(e -> assertHolds(where + "." + e.getKey(), now.path(e.getKey()), e.getValue()));
    } else if (then.isArray()) {
      assertThat(now.size()).as(where).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertHolds(where + "[" + i + "]", now.path(i), then.get(i));
      }
    } else {
      assertThat((Object) now).as(where).isEqualTo(then);
    }
  }

  private void assertUploadRuns(Server server, Release release) throws Exception {
    try (SoapClients clients = new SoapClients()) {
      MainPort main =
          clients.connect(
              MainPort.class,
              ServerAddress.parse(server.address()),
              release.text("token").strip(),
              Duration.ofMinutes(3));
      GetRun run = new GetRun();
      run.setRunId(runId(release, "logical"));
      Simulate again = new Simulate();
      again.setModelId(main.getRun(run).getModelId());

      assertThat(main.simulate(again).getConsole()).isEqualTo(release.text("logical.out"));
    }
  }

  private String runId(Release release, String name) throws IOException {
    return json.readTree(release.text(name + ".json")).path("runId").asText();
  }
}
