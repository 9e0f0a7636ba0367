package devsoa.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.experiments.trials.LocalTrialDispatcher;
import devsoa.experiments.trials.TrialResult;
import devsoa.experiments.trials.TrialSlots;
import devsoa.experiments.trials.TrialTemplate;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.storage.JsonCodec;
import devsoa.main.storage.RecordStore;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.RunOptions;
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

class ExperimentExecutionTest {
  private RecordStore shelf;
  private String id;

  @BeforeEach
  void storeAnExperimentOfFourRuns(@TempDir Path folder) throws IOException {
    shelf = new RecordStore(folder, "experiment.json");
    id = shelf.createEntry();
    TrialTemplate subject =
        TrialTemplate.of("ann", "m", "M", Long.MAX_VALUE, new RunOptions.Builder().build());
    ExperimentSummary none = new ExperimentSummary(0, 0, List.of(), List.of(), List.of());
    JsonCodec.writeAtomically(
        shelf.recordFile(id),
        new ExperimentRecord(
            id,
            0,
            subject,
            new ExperimentDesign(List.of(), List.of(), 4, 1),
            List.of(),
            LifecycleState.RUNNING,
            none,
            null,
            null));
  }

  private ExperimentExecution load() throws IOException {
    return new ExperimentExecution(
        JsonCodec.read(shelf.recordFile(id), ExperimentRecord.class),
        shelf,
        "s",
        (record, server) -> true);
  }

  private static TrialResult attempt(int run, String server, RunFailure problem) {
    return new TrialResult(run, server, run, run, Map.of("out", (double) run), problem);
  }

  private static List<ResultRow> rows(ExperimentExecution experiment) throws Exception {
    return experiment.read(0, Duration.ZERO).rows();
  }

  @Test
  void aSecondResultForARunIsDropped() throws Exception {
    ExperimentExecution experiment = load();
    experiment.report(attempt(2, "first", null));
    experiment.report(attempt(2, "second", null));
    assertThat(rows(experiment)).extracting(ResultRow::server).containsExactly("first");
  }

  @Test
  void afterACrashOnlyTheRunsWithoutAWholeRowAreMade() throws Exception {
    ExperimentExecution before = load();
    before.report(attempt(3, "s", null));
    before.report(attempt(1, "s", new RunFailure(Blame.MODEL, "threw")));
    Files.writeString(
        shelf.folder(id).resolve("rows.jsonl"), "{\"run\":4,\"repl", StandardOpenOption.APPEND);

    ExperimentExecution after = load();
    List<Integer> made = new CopyOnWriteArrayList<>();
    TrialSlots.Runner runner =
        (trial, wanted) -> {
          made.add(trial.run());
          return attempt(trial.run(), "s", null);
        };
    try (TrialSlots slots = new TrialSlots("s", 2, runner)) {
      new LocalTrialDispatcher(slots).dispatch(after);
      after.over().get(1, TimeUnit.MINUTES);
    }

    assertThat(made).containsExactlyInAnyOrder(2, 4);
    assertThat(rows(load())).extracting(ResultRow::run).containsExactlyInAnyOrder(1, 2, 3, 4);
    assertThat(load().status()).isEqualTo(after.status());
    assertThat(load().status().summary().failed()).isEqualTo(1);
  }

  @Test
  void aServersFailureIsNoRowAndEndsTheExperimentOnlyIfTheCoordinatorKeepsFailing()
      throws Exception {
    ExperimentExecution experiment = load();
    TrialResult spoiled = attempt(1, "s", new RunFailure(Blame.FARM, "No worker starts."));
    experiment.report(spoiled);
    assertThat(experiment.needs(1)).isTrue();
    assertThat(experiment.status().summary().warnings())
        .singleElement()
        .asString()
        .contains("No worker starts.");

    for (int i = 0; i < 100; i++) {
      experiment.report(attempt(1, "other", spoiled.problem()));
    }
    assertThat(experiment.status().state()).isEqualTo(LifecycleState.RUNNING);
    for (int i = 0; i < 29; i++) {
      experiment.report(spoiled);
    }
    assertThat(experiment.status().state()).isEqualTo(LifecycleState.FAILED);
    assertThat(rows(experiment)).isEmpty();
  }

  @Test
  void aServerThatRunsOutOfMemorySpoilsTheRunRatherThanKeepingItForEver() throws Exception {
    TrialSlots.Runner runner =
        (trial, wanted) -> {
          throw new OutOfMemoryError("Java heap space");
        };
    try (TrialSlots slots = new TrialSlots("s", 1, runner)) {
      TrialResult attempt = slots.submit(load().trial(3)).get(1, TimeUnit.MINUTES);

      assertThat(attempt.run()).isEqualTo(3);
      assertThat(attempt.spoiled()).isTrue();
    }
  }

  @Test
  void aShutdownDoesNotPassForTheEnd() throws Exception {
    ExperimentExecution experiment = load();
    experiment.suspend();
    assertThat(experiment.read(0, Duration.ZERO).done()).isFalse();
    assertThat(load().needs(1)).isTrue();
  }
}
