package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.tasks.BackgroundExecutor;
import devsoa.swing.tasks.LatestTask;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs and experiments that the coordinator keeps for this user. */
public final class PastRunList {
  /** A past run or, if {@code run} is null, a past experiment. */
  public record Entry(
      String id,
      Instant submitted,
      String model,
      RunState state,
      String outcome,
      @Nullable RunStatus run) {}

  private final ServerSelection servers;
  private final LatestTask listTask;
  private List<Entry> entries = List.of();
  private String problem = "";

  public PastRunList(BackgroundExecutor background, ServerSelection servers) {
    this.servers = servers;
    this.listTask = new LatestTask(background);
  }

  public void reload() {
    if (servers.coordinator().isEmpty()) {
      listTask.cancel();
      update(List.of(), "");
    } else {
      Supplier<FarmClient> client = servers.client();
      listTask.start(
          () -> list(client.get()),
          listed -> update(listed, ""),
          failure -> update(List.of(), failure.message()));
    }
  }

  private void update(List<Entry> listed, String error) {
    entries = listed;
    problem = error;
  }

  private static List<Entry> list(FarmClient farm) {
    return Stream.concat(
            farm.runs().stream().map(PastRunList::of),
            farm.experiments().stream().map(PastRunList::of))
        .sorted(Comparator.comparing(Entry::submitted).reversed())
        .toList();
  }

  private static Entry of(RunStatus run) {
    RunStatus.Origin origin = run.origin();
    String args = origin.args().isEmpty() ? "" : "(" + String.join(", ", origin.args()) + ")";
    String model = (origin.root().isEmpty() ? origin.packageName() : origin.root()) + args;
    String outcome =
        (run.realTime() == null ? DisplayFormat.count(run.iterations(), "iteration") : "real time")
            + ", to time "
            + DisplayFormat.rounded(run.endTime());
    return new Entry(run.runId(), origin.submitted(), model, run.state(), outcome, run);
  }

  private static Entry of(ExperimentStatus experiment) {
    String outcome =
        "experiment, " + DisplayFormat.countOf(experiment.done(), experiment.total(), "run");
    return new Entry(
        experiment.experimentId(),
        experiment.submitted(),
        experiment.root(),
        experiment.state(),
        outcome,
        null);
  }

  public boolean isLoading() {
    return listTask.isBusy();
  }

  /** The entries, newest first. */
  public List<Entry> entries() {
    return entries;
  }

  public String problem() {
    return problem;
  }
}
