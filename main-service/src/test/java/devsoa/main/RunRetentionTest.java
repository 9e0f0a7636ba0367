package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.main.requests.RunLimits;
import devsoa.main.runs.RunRecord;
import devsoa.main.storage.JsonCodec;
import devsoa.wsdl.v1.DrainServer;
import devsoa.wsdl.v1.Event;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServerInfo;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StepRun;
import devsoa.wsdl.v1.UnfinishedWork;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Isolation of users, limits on runs, and records that survive a restart. */
class RunRetentionTest extends SharedServerFixture {
  private void limit(long console, long trace, int concurrent, int queued, int kept)
      throws Exception {
    server.restart(records, new RunLimits(console, trace, concurrent, queued, kept, 1, 100, 1));
  }

  private List<RunResult> listed() throws Exception {
    return server.port.listRuns(new ListRuns()).getRuns();
  }

  /** Starts a paused run that a restart does not continue. */
  private String startUnrestartable(String root, String ticks) throws Exception {
    StartRun request = server.request(root, ticks);
    request.getOptions().setStartPaused(true);
    request.getOptions().setOnServerLoss("fail");
    return server.start(request);
  }

  private RunRecord stored(String id) {
    try {
      return JsonCodec.read(
          records.resolve("runs").resolve(id).resolve("run.json"), RunRecord.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void anotherUsersRunsAndModelsAreNotFound() throws Exception {
    String id = server.startPaused("Ticker", "1");
    server.user = "bob";
    assertThat(listed()).isEmpty();
    assertRefused(() -> server.cancel(id), "notFound", "no run");
    assertRefused(() -> server.pages(id, true), "notFound", "no run");
    assertRefused(() -> server.start(server.request("Ticker", "1")), "notFound", "model");

    server.user = "ann";
    assertThat(server.cancel(id).getState()).isEqualTo(RunState.CANCELLED);
  }

  @Test
  void furtherRunsQueueInOrderUpToALimit() throws Exception {
    limit(1000, 1000, 1, 3, 10);
    MeterRegistry meters = new SimpleMeterRegistry();
    server.host.bindTo(meters);
    String first = server.startPaused("Ticker", "1");
    server.await(first, RunState.PAUSED);
    String second = server.start(server.request("Ticker", "1"));
    String third = server.start(server.request("Ticker", "1"));

    assertThat(server.get(third).getProgress().getQueuePosition()).isEqualTo(2);
    assertThat(meters.get("devsoa.runs.queued").gauge().value()).isEqualTo(2);
    assertRefused(() -> server.start(server.request("Ticker", "1")), "limitExceeded", "3 runs");
    assertThat(server.cancel(second).getState()).isEqualTo(RunState.CANCELLED);
    assertThat(server.get(third).getProgress().getQueuePosition()).isEqualTo(1);
    server.cancel(first);
    assertThat(server.end(third).getState()).isEqualTo(RunState.FINISHED);
    assertThat(meters.get("devsoa.runs.ended").tag("state", "cancelled").functionCounter().count())
        .isEqualTo(2);
  }

  @Test
  void aQueuedRealTimeRunIsReportedAsRealTime() throws Exception {
    limit(1000, 1000, 1, 3, 10);
    String first = server.startPaused("Ticker", "1");
    StartRun request = server.request("Ticker", "1");
    request.getOptions().setRealTime(true);
    RunResult queued = server.get(server.start(request));

    assertThat(queued.getState()).isEqualTo(RunState.QUEUED);
    assertThat(queued.getRealTime()).isNotNull();
    assertThat(queued.getRealTime().getLateMessages()).isZero();
    assertThat(server.get(first).getRealTime()).isNull();
  }

  @Test
  void aRunPastTheConsoleOrTraceLimitFailsAndKeepsWhatCameBefore() throws Exception {
    limit(100, 1000, 1, 3, 10);
    RunResult loud = server.run(server.request("Pair", "2000000000"));
    assertThat(loud.getError()).contains("console", "100 bytes", "--max-console");
    assertThat(loud.getConsole()).startsWith("got 1\ngot 2\n").hasSizeLessThanOrEqualTo(100);
    // The first 15 lines have 96 bytes, and each takes two iterations.
    assertThat(loud.getIterations()).isEqualTo(31);
    assertThat(loud.getEndTime()).isEqualTo(16);

    StartRun traced = server.request("Ticker", "2000000000");
    traced.getOptions().setTrace(true);
    RunResult result = server.run(traced);
    assertThat(result.getError()).contains("--max-trace");
    assertThat(server.events(result.getRunId(), "trace"))
        .extracting(Event::getValue)
        .startsWith("1", "2");
  }

  @Test
  void onlyTheLastRunsAreKept() throws Exception {
    limit(1000, 1000, 1, 3, 2);
    String oldest = server.run(server.request("Ticker", "1")).getRunId();
    String second = server.run(server.request("Ticker", "1")).getRunId();
    String third = server.run(server.request("Ticker", "1")).getRunId();

    assertThat(listed()).extracting(RunResult::getRunId).containsExactly(third, second);
    assertThat(records.resolve("runs").resolve(oldest)).doesNotExist();
  }

  @Test
  void aReportOutlastsARestartAndAShutdownFailsARunThatMayNotRecover() throws Exception {
    RunResult finished = server.run(server.request("Pair", "2"));
    String paused = startUnrestartable("Ticker", "1");
    server.restart(records, RunLimits.DEFAULT);

    assertThat(server.get(finished.getRunId())).usingRecursiveComparison().isEqualTo(finished);
    assertThat(server.get(paused).getFailure()).isEqualTo(FailureKind.FARM);
    assertThat(server.get(paused).getError()).contains("shut down");
  }

  @Test
  void aRunThatMayNotRecoverFromACrashShowsAsFailedWithItsProgressAndEvents() throws Exception {
    String id = startUnrestartable("Pair", "9");
    server.await(id, RunState.PAUSED);
    StepRun step = new StepRun();
    step.setRunId(id);
    step.setIterations(6L);
    server.port.stepRun(step);
    Await.eventually(() -> stored(id).results().iterations() == 6);
    Path crashed = Files.createDirectories(records.resolve("crashed/runs").resolve(id));
    try (Stream<Path> files = Files.list(records.resolve("runs").resolve(id))) {
      for (Path file : files.toList()) {
        Files.copy(file, crashed.resolve(file.getFileName()));
      }
    }
    Files.writeString(
        crashed.resolve("events.jsonl"), "{\"kind\":\"tra", StandardOpenOption.APPEND);
    Path unborn = Files.createDirectory(crashed.resolveSibling("0123456789ab"));
    Files.writeString(unborn.resolve("run.json.draft"), "{\"asked\":");
    server.restart(records.resolve("crashed"), RunLimits.DEFAULT);

    assertThat(listed())
        .extracting(RunResult::getError)
        .singleElement()
        .asString()
        .contains("stopped while");
    assertThat(server.get(id).getIterations()).isEqualTo(6);
    assertThat(server.get(id).getEndTime()).isEqualTo(3.0);
    assertThat(server.get(id).getPlacement()).hasSize(2);
    assertThat(server.events(id, "status"))
        .extracting(Event::getText)
        .startsWith("starting")
        .endsWith("failed");
    assertThat(unborn).doesNotExist();
  }

  @Test
  void aRunWhoseOutputCannotBeWrittenFailsAndSaysSo() throws Exception {
    limit(1000, 1000, 1, 3, 10);
    String blocker = server.startPaused("Ticker", "1");
    String id = server.start(server.request("Pair", "2"));
    Path folder = records.resolve("runs").resolve(id);
    Files.createDirectories(folder.resolve("run.json.draft/in-the-way"));
    Files.createSymbolicLink(folder.resolve("console.txt"), folder.resolve("absent/console.txt"));
    server.cancel(blocker);
    RunResult result = server.end(id);

    assertThat(result.getFailure()).isEqualTo(FailureKind.FARM);
    assertThat(result.getError()).contains("data folder");
    assertThat(result.getWarnings())
        .singleElement()
        .asString()
        .contains("will not outlast a restart");
  }

  @Test
  void aDrainedServerFinishesItsRunsAndTakesNoMore() throws Exception {
    String id = server.startPaused("Ticker", "1");
    assertRefused(() -> server.port.drainServer(new DrainServer()), "unauthorized", "owner");
    server.user = "owner";
    assertThat(server.port.drainServer(new DrainServer()).getWaitsFor())
        .extracting(UnfinishedWork::getKind, UnfinishedWork::getId, UnfinishedWork::getUser)
        .containsExactly(tuple("run", id, "ann"));
    server.user = "ann";

    assertRefused(() -> server.start(server.request("Ticker", "1")), "farmFailed", "being drained");
    assertThat(server.port.listServers(new ListServers()).getServers())
        .extracting(ServerInfo::getState)
        .containsExactly("draining");
    assertThat(server.host.drained()).isNotDone();
    server.cancel(id);
    server.host.drained().get(2, TimeUnit.MINUTES);
  }
}
