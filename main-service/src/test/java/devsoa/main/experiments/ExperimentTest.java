package devsoa.main.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.requests.Problem;
import devsoa.main.requests.State;
import devsoa.main.storage.Json;
import devsoa.main.storage.Shelf;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.worker.protocol.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
  private Shelf shelf;
  private String id;

  @BeforeEach
  void storeAnExperimentOfFourRuns(@TempDir Path folder) throws IOException {
    shelf = new Shelf(folder, "experiment.json");
    id = shelf.add();
    Subject subject = Subject.of("ann", "m", "M", Long.MAX_VALUE, new RunOptions.Builder().build());
    Summary none = new Summary(0, 0, List.of(), List.of(), List.of());
    Json.replace(
        shelf.record(id),
        new ExperimentRecord(
            id,
            0,
            subject,
            new Design(List.of(), List.of(), 4, 1),
            List.of(),
            State.RUNNING,
            none,
            null,
            null));
  }

  private Experiment load() throws IOException {
    return new Experiment(
        Json.read(shelf.record(id), ExperimentRecord.class), shelf, "s", (record, server) -> true);
  }

  private static Attempt attempt(int run, String server, Problem problem) {
    return new Attempt(run, server, run, run, Map.of("out", (double) run), problem);
  }

  private static List<Row> rows(Experiment experiment) throws Exception {
    return experiment.read(0, Duration.ZERO).rows();
  }

  @Test
  void aSecondResultForARunIsDropped() throws Exception {
    Experiment experiment = load();
    experiment.report(attempt(2, "first", null));
    experiment.report(attempt(2, "second", null));
    assertThat(rows(experiment)).extracting(Row::server).containsExactly("first");
  }

  @Test
  void afterACrashOnlyTheRunsWithoutAWholeRowAreMade() throws Exception {
    Experiment before = load();
    before.report(attempt(3, "s", null));
    before.report(attempt(1, "s", new Problem(Blame.MODEL, "threw")));
    Files.writeString(
        shelf.folder(id).resolve("rows.jsonl"), "{\"run\":4,\"repl", StandardOpenOption.APPEND);

    Experiment after = load();
    List<Integer> made = new CopyOnWriteArrayList<>();
    Slots.Runner runner =
        (trial, wanted) -> {
          made.add(trial.run());
          return attempt(trial.run(), "s", null);
        };
    try (Slots slots = new Slots("s", 2, runner)) {
      new LocalDispatcher(slots).dispatch(after);
      after.over().get(1, TimeUnit.MINUTES);
    }

    assertThat(made).containsExactlyInAnyOrder(2, 4);
    assertThat(rows(load())).extracting(Row::run).containsExactlyInAnyOrder(1, 2, 3, 4);
    assertThat(load().status()).isEqualTo(after.status());
    assertThat(load().status().summary().failed()).isEqualTo(1);
  }

  @Test
  void aServersFailureIsNoRowAndEndsTheExperimentOnlyIfTheCoordinatorKeepsFailing()
      throws Exception {
    Experiment experiment = load();
    Attempt spoiled = attempt(1, "s", new Problem(Blame.FARM, "No worker starts."));
    experiment.report(spoiled);
    assertThat(experiment.needs(1)).isTrue();
    assertThat(experiment.status().summary().warnings())
        .singleElement()
        .asString()
        .contains("No worker starts.");

    for (int i = 0; i < 100; i++) {
      experiment.report(attempt(1, "other", spoiled.problem()));
    }
    assertThat(experiment.status().state()).isEqualTo(State.RUNNING);
    for (int i = 0; i < 29; i++) {
      experiment.report(spoiled);
    }
    assertThat(experiment.status().state()).isEqualTo(State.FAILED);
    assertThat(rows(experiment)).isEmpty();
  }

  @Test
  void aServerThatRunsOutOfMemorySpoilsTheRunRatherThanKeepingItForEver() throws Exception {
    Slots.Runner runner =
        (trial, wanted) -> {
          throw new OutOfMemoryError("Java heap space");
        };
    try (Slots slots = new Slots("s", 1, runner)) {
      Attempt attempt = slots.submit(load().trial(3)).get(1, TimeUnit.MINUTES);

      assertThat(attempt.run()).isEqualTo(3);
      assertThat(attempt.spoiled()).isTrue();
    }
  }

  @Test
  void aShutdownDoesNotPassForTheEnd() throws Exception {
    Experiment experiment = load();
    experiment.suspend();
    assertThat(experiment.read(0, Duration.ZERO).done()).isFalse();
    assertThat(load().needs(1)).isTrue();
  }
}
