package devsoa.main.experiments;

import devsoa.main.coordination.Coordination;
import devsoa.main.coordination.Outcome;
import devsoa.main.coordination.RunListener;
import devsoa.main.requests.Problem;
import devsoa.main.requests.RunOrder;
import devsoa.main.runs.Models;
import devsoa.main.threads.Afterwards;
import devsoa.uploads.Root;
import devsoa.uploads.UploadException;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Makes a run of an experiment on this server alone. Nothing of it is kept but its row. */
public record TrialRunner(Models models, ServerAddress self) implements Slots.Runner {
  @Override
  public Attempt run(Trial trial, CompletableFuture<?> wanted) {
    Subject subject = trial.subject();
    RunOrder order =
        new RunOrder(
            subject.user(),
            subject.modelId(),
            subject.root(),
            trial.args(),
            List.of(self),
            subject.iterations(),
            subject.options(trial.seed()),
            false,
            List.of(),
            List.of());
    Root root;
    try {
      root = models.compile(order).requireBuild().root();
    } catch (UploadException e) {
      // It compiled on the coordinating server, so whatever is wrong is this server's fault.
      Problem problem = new Problem(Blame.FARM, String.valueOf(e.getMessage()));
      return new Attempt(trial.run(), self.toString(), 0, 0, Map.of(), problem);
    }
    // A run that is handed out again may meet what is left of its first try.
    String runId =
        trial.experimentId()
            + "-"
            + trial.run()
            + "-"
            + UUID.randomUUID().toString().substring(0, 8);
    Coordination run = models.coordinate(runId, order, root, new RunListener() {});
    Afterwards.run(wanted, run::cancel);
    Outcome outcome = run.run();
    Problem stopped = outcome.cancelled() ? new Problem(Blame.FARM, "The run was stopped.") : null;
    return new Attempt(
        trial.run(),
        self.toString(),
        outcome.standing().iterations(),
        outcome.standing().time(),
        outcome.lastNumbers(),
        outcome.failure().map(Problem::of).orElse(stopped));
  }
}
