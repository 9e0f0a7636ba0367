package devsoa.experiments.trials;

import devsoa.main.coordination.RunController;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.RunOutcome;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.protocol.Failure.Blame;
import devsoa.uploads.RootModel;
import devsoa.uploads.UploadException;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Makes a run of an experiment on this server alone. Nothing of it is kept but its row. */
public record TrialRunner(ModelDeployer models, ServerAddress self) implements TrialSlots.Runner {
  @Override
  public TrialResult run(Trial trial, CompletableFuture<?> wanted) {
    TrialTemplate subject = trial.subject();
    RunSpec order =
        new RunSpec(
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
    RootModel root;
    try {
      root = models.compile(order).requireBuild().root();
    } catch (UploadException e) {
      // It compiled on the coordinating server, so whatever is wrong is this server's fault.
      RunFailure problem = new RunFailure(Blame.FARM, String.valueOf(e.getMessage()));
      return new TrialResult(trial.run(), self.toString(), 0, 0, Map.of(), problem);
    }
    // A run that is handed out again may meet what is left of its first try.
    String runId =
        trial.experimentId()
            + "-"
            + trial.run()
            + "-"
            + UUID.randomUUID().toString().substring(0, 8);
    RunController run = models.newController(runId, order, root, new RunListener() {});
    CompletionCallbacks.whenDone(wanted, run::cancel);
    RunOutcome outcome = run.run();
    RunFailure stopped =
        outcome.cancelled() ? new RunFailure(Blame.FARM, "The run was stopped.") : null;
    return new TrialResult(
        trial.run(),
        self.toString(),
        outcome.progress().iterations(),
        outcome.progress().time(),
        outcome.lastNumbers(),
        outcome.failure().map(RunFailure::of).orElse(stopped));
  }
}
