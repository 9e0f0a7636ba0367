package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.requests.RunLimits;
import devsoa.wsdl.v1.Event;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.Injection;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ResumeRun;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs that go on after their server has stopped or crashed. A crash is a copy of a run's files.
 */
class CoordinatorRestartTest extends SharedServerFixture {
  private static final String FOUR_TICKS = "got 1\ngot 2\ngot 3\ngot 4\n";

  private static RunLimits limits(long consoleBytes, int concurrentRuns) {
    return new RunLimits(consoleBytes, 1 << 20, concurrentRuns, 10, 10, 1, 100, 1 << 20);
  }

  /** Starts a run of four ticks, and leaves it paused after two. */
  private String pauseHalfWay() throws ServiceFault {
    String id = server.startPaused("Pair", "4");
    server.await(id, RunState.PAUSED);
    StepRun step = new StepRun();
    step.setRunId(id);
    step.setIterations(4L);
    server.port.stepRun(step);
    Await.eventually(() -> read(id, "journal.state").contains("\"iteration\":4"));
    settle(id);
    return id;
  }

  /** Returns when the run's thread has written all of its output, since it then takes a command. */
  private void settle(String id) throws ServiceFault {
    var request = new GetStructure();
    request.setRunId(id);
    server.port.getStructure(request);
  }

  private RunResult finish(String id) throws ServiceFault {
    server.await(id, RunState.PAUSED);
    ResumeRun request = new ResumeRun();
    request.setRunId(id);
    server.port.resumeRun(request);
    return server.end(id);
  }

  private void inject(String id, String port, String value) throws ServiceFault {
    Inject request = new Inject();
    request.setRunId(id);
    request.setPort(port);
    request.setValue(value);
    request.setTime(3.5);
    server.port.inject(request);
  }

  private Path folder(String id) {
    return records.resolve("runs").resolve(id);
  }

  private String read(String id, String name) {
    try {
      return Files.readString(folder(id).resolve(name));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Switches to a data folder that has the run's files as a crash would leave them now. */
  private void crash(String id) throws IOException {
    Path live = folder(id);
    records = records.resolve("crashed");
    Files.createDirectories(folder(id));
    // A snapshot may be taken, or the record stored, during the copy.
    do {
      for (String name :
          List.of("run.json", "events.jsonl", "console.txt", "journal.jsonl", "journal.state")) {
        if (Files.exists(live.resolve(name))) {
          Files.write(folder(id).resolve(name), Files.readAllBytes(live.resolve(name)));
        }
      }
    } while (Files.mismatch(live.resolve("journal.state"), folder(id).resolve("journal.state"))
        >= 0);
  }

  private void restart() throws IOException {
    server.restart(records, RunLimits.DEFAULT);
  }

  private List<String> traceOf(String id) throws ServiceFault {
    return server.events(id, "trace").stream()
        .map(row -> row.getIteration() + " " + row.getComponent() + " " + row.getValue())
        .toList();
  }

  private List<Path> filesOf(String id) throws IOException {
    try (Stream<Path> files = Files.list(folder(id))) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPausedRunStaysWhereItWasAndEndsAsAnUnbrokenOne(boolean crashes) throws Exception {
    String unbroken = pauseHalfWay();
    inject(unbroken, "in", "live");
    RunResult expected = finish(unbroken);
    List<String> trace = traceOf(unbroken);
    String id = pauseHalfWay();
    inject(id, "in", "live");
    Long seed = server.get(id).getSeed();
    String seen = read(id, "events.jsonl");

    if (crashes) {
      crash(id);
      String uncommitted = "{\"kind\":\"console\",\"text\":\"got 3\\n\"}\n";
      Files.writeString(folder(id).resolve("events.jsonl"), uncommitted, StandardOpenOption.APPEND);
      Files.writeString(folder(id).resolve("console.txt"), "got 3\n", StandardOpenOption.APPEND);
    }
    restart();
    server.await(id, RunState.PAUSED);
    assertThat(server.get(id)).extracting("iterations", "seed").containsExactly(4L, seed);
    RunResult result = finish(id);

    assertThat(result.getConsole()).isEqualTo(expected.getConsole()).contains("got live");
    assertThat(server.events(id, "console").stream().map(Event::getText).reduce("", String::concat))
        .isEqualTo(expected.getConsole());
    assertThat(traceOf(id)).isEqualTo(trace);
    assertThat(read(id, "events.jsonl")).startsWith(seen);
    assertThat(result.getWarnings())
        .containsExactly(
            "The coordinating server restarted, and the run went on from iteration 4.");
    assertThat(server.events(id, "progress"))
        .singleElement()
        .extracting(Event::getText)
        .asString()
        .startsWith(crashes ? "Running again" : "Going on from the snapshot");
    assertThat(filesOf(id))
        .noneMatch(file -> file.toString().matches(".*/(journal|snapshot)[^/]*"));
  }

  @Test
  void aQueuedRunKeepsItsRequestAndItsTurn() throws Exception {
    server.restart(records, limits(1000, 1));
    String first = pauseHalfWay();
    StartRun request = server.request("Pair", "4");
    request.setUntil(2.0);
    request.getOptions().getInjections().add(injection(1.5, "given"));
    String queued = server.start(request);

    server.restart(records, limits(1000, 1));

    server.await(first, RunState.PAUSED);
    assertThat(server.get(queued).getProgress().getQueuePosition()).isEqualTo(1);
    server.cancel(first);
    assertThat(server.end(queued).getConsole()).isEqualTo("got 1\ngot given\ngot 2\n");
  }

  private static Injection injection(double time, String value) {
    Injection injection = new Injection();
    injection.setTime(time);
    injection.setPort("in");
    injection.setValue(value);
    return injection;
  }

  @Test
  void aResumedRunGetsEachNewInputOnceWhetherItHadStartedOrNot() throws Exception {
    StartRun half = server.request("Pair", "4");
    half.setUntil(2.0);
    half.getOptions().setCheckpoint(true);
    StartRun rest = server.request("Pair", "4");
    rest.getOptions().setResumeFrom(server.run(half).getRunId());
    rest.getOptions().setStartPaused(true);
    rest.getOptions().getInjections().add(injection(3.5, "new"));
    server.restart(records, limits(1000, 1));
    String started = server.start(rest);
    server.await(started, RunState.PAUSED);
    String queued = server.start(rest);

    restart();

    for (String id : List.of(started, queued)) {
      assertThat(finish(id).getConsole()).isEqualTo("got 3\ngot new\ngot 4\n");
    }
  }

  @Test
  void warningsAndTheConsoleSoFarStillCount() throws Exception {
    String id = pauseHalfWay();
    restart();
    server.await(id, RunState.PAUSED);
    server.restart(records, limits(FOUR_TICKS.length() - 1, 1));

    RunResult result = finish(id);

    assertThat(result.getError()).contains("--max-console");
    assertThat(result.getConsole()).isEqualTo("got 1\ngot 2\ngot 3\n");
    assertThat(result.getWarnings()).singleElement().asString().contains("restarted");
    assertThat(server.events(id, "warning")).hasSize(1);
  }

  @Test
  void aStoppedServerTellsNoReaderThatTheRunHasEnded() throws Exception {
    String id = pauseHalfWay();
    ReadEvents request = new ReadEvents();
    request.setRunId(id);

    server.host.close();

    assertThat(server.port.readEvents(request))
        .extracting("done", "restartable")
        .containsExactly(false, true);
    assertRefused(() -> server.cancel(id), "farmFailed", "goes on when the server starts again");
  }

  @Test
  void aDamagedSnapshotIsReplacedByRunningAgain() throws Exception {
    String id = pauseHalfWay();
    server.host.close();
    Path snapshot =
        filesOf(id).stream()
            .filter(file -> file.toString().contains("snapshot-"))
            .findAny()
            .orElseThrow();
    Files.writeString(snapshot, "x", StandardOpenOption.APPEND);

    restart();

    assertThat(finish(id).getConsole()).isEqualTo(FOUR_TICKS);
    assertThat(server.events(id, "progress").get(0).getText()).contains("missing or damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal.state", "journal.jsonl", "events.jsonl", "console.txt"})
  void aDamagedFileFailsItsRunByName(String name) throws Exception {
    String id = pauseHalfWay();
    crash(id);
    Files.writeString(folder(id).resolve(name), read(id, name).substring(1));

    restart();

    assertThat(server.get(id).getFailure()).isEqualTo(FailureKind.FARM);
    assertThat(server.get(id).getError()).contains(name + " is damaged", "run it again");
  }

  @Test
  void aRemovedUsersRunIsCancelledBeforeItStarts() throws Exception {
    String id = pauseHalfWay();

    server.restart(records, RunLimits.DEFAULT, host -> host.cancelWorkOf("ann"::equals));

    assertThat(server.get(id))
        .extracting("state", "iterations")
        .containsExactly(RunState.CANCELLED, 4L);
    assertThat(server.events(id, "status")).extracting(Event::getText).containsOnlyOnce("starting");
  }

  @Test
  void aRealTimeRunFails() throws Exception {
    StartRun request = server.request("Ticker", "2000000000");
    request.getOptions().setRealTime(true);
    String id = server.start(request);

    restart();

    assertThat(server.get(id).getError()).contains("shut down");
  }
}
