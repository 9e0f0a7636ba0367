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
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This build opens the data that each release wrote, with the token of that data's user. */
class StoredDataIT {

  private final ObjectMapper json = new ObjectMapper();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("devsoa.distribution.Release#stored")
  void allThatEachReleaseWroteStillOpens(Release release) throws Exception {
    release.copy("data", folder);
    try (ServerProcess server = serve()) {
      assertRunIsComplete(server, release, "logical");
      assertRunIsComplete(server, release, "live");
      assertThat(folder.resolve("live.recording"))
          .hasSameBinaryContentAs(release.file("live.recording"));
      assertUploadRuns(server, release);

      server.run(
          token(release),
          "experiments",
          "follow",
          release.text("experiment.id").strip(),
          "--out=rows.csv");
      assertThat(folder.resolve("rows.csv")).hasSameTextualContentAs(release.file("rows.csv"));

      String model = release.file("model").toString();
      assertThat(
              server.run(
                  token(release), "run", model, "--replay=" + release.file("live.recording")))
          .isEqualTo(release.text("live.out"));
      assertThat(
              server.run(
                  token(release),
                  "run",
                  model,
                  "--config=" + release.file("run.toml"),
                  "--no-real-time"))
          .isEqualTo(release.text("live.out"));

      assertChangedEventIsNoticed(server, release);
    }
  }

  /** Another build wrote the snapshot, so the run goes by the recipe, and checks its digest. */
  @ParameterizedTest
  @MethodSource("devsoa.distribution.Release#withCheckpoint")
  void eachReleasesCheckpointStillResumes(Release release) throws Exception {
    String resume = "--resume=" + release.file("saved.checkpoint");
    assertThat(
            new Launcher(Release.BUILT, folder)
                .run("", 0, List.of("run", resume, "--trace=resumed.jsonl"))
                .out())
        .isNotEmpty()
        .isEqualTo(release.text("resumed.out"));
    assertThat(folder.resolve("resumed.jsonl"))
        .hasSameTextualContentAs(release.file("resumed.jsonl"));
  }

  private void assertChangedEventIsNoticed(ServerProcess server, Release release)
      throws IOException {
    Path events = folder.resolve("data/runs/" + runId(release, "logical") + "/events.jsonl");
    Files.writeString(events, Files.readString(events).replace("\"job3\"", "\"jobX\""));
    assertThatThrownBy(() -> assertRunIsComplete(server, release, "logical"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("jobX");
  }

  private void assertRunIsComplete(ServerProcess server, Release release, String name)
      throws Exception {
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

    assertThat(server.run(token(release), follow))
        .isNotEmpty()
        .isEqualTo(release.text(name + ".out"));
    assertThat(folder.resolve(trace)).hasSameTextualContentAs(release.file(trace));
    assertContains(
        "report",
        json.readTree(folder.resolve(report).toFile()),
        json.readTree(release.text(report)));
  }

  /** A later build may add fields, but must keep the stored fields and their values. */
  private static void assertContains(String where, JsonNode actual, JsonNode stored) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(
              e -> assertContains(where + "." + e.getKey(), actual.path(e.getKey()), e.getValue()));
    } else if (stored.isArray()) {
      assertThat(actual.size()).as(where).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertContains(where + "[" + i + "]", actual.path(i), stored.get(i));
      }
    } else {
      assertThat((Object) actual).as(where).isEqualTo(stored);
    }
  }

  private void assertUploadRuns(ServerProcess server, Release release) throws Exception {
    try (SoapClients clients = new SoapClients()) {
      MainPort main =
          clients.connect(
              MainPort.class,
              ServerAddress.parse(server.address()),
              token(release),
              Duration.ofMinutes(3));
      GetRun run = new GetRun();
      run.setRunId(runId(release, "logical"));
      Simulate again = new Simulate();
      again.setModelId(main.getRun(run).getModelId());

      assertThat(main.simulate(again).getConsole()).isEqualTo(release.text("logical.out"));
    }
  }

  private ServerProcess serve() throws IOException {
    return new ServerProcess(new Launcher(Release.BUILT, folder), "--port=0", "--data=data");
  }

  private static String token(Release release) throws IOException {
    return release.text("token").strip();
  }

  private String runId(Release release, String name) throws IOException {
    return json.readTree(release.text(name + ".json")).path("runId").asText();
  }
}
