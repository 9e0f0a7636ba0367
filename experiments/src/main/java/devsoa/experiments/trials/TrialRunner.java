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
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Runs a trial on this server alone. The run is not stored; only its result is returned. */
public record TrialRunner(ModelDeployer models, ServerAddress self)
    implements TrialThreadPool.Runner {
  @Override
  public TrialResult run(Trial trial, CompletableFuture<?> cancellation) {
    TrialTemplate template = trial.template();
    RunSpec spec =
        new RunSpec(
            template.user(),
            template.modelId(),
            template.root(),
            trial.args(),
            List.of(self),
            template.options(trial.seed()),
            List.of());
    RootModel root;
    try {
      root = models.compile(spec).requireBuild().root();
    } catch (UploadException e) {
      // The model compiled on the coordinating server, so this failure is this server's.
      RunFailure failure = new RunFailure(Blame.FARM, String.valueOf(e.getMessage()));
      return new TrialResult(trial.number(), self.toString(), 0, 0, Map.of(), failure);
    }
    // The random suffix keeps a retried trial apart from what remains of its first attempt.
    String suffix = UUID.randomUUID().toString().substring(0, 8);
    String runId = trial.experimentId() + "-" + trial.number() + "-" + suffix;
    RunController run =
        models.newController(runId, spec, root, new RunListener() {}, Optional.empty());
    CompletionCallbacks.whenDone(cancellation, run::cancel);
    RunOutcome outcome = run.run();
    RunFailure stopped =
        outcome.cancelled() ? new RunFailure(Blame.FARM, "The run was stopped.") : null;
    return new TrialResult(
        trial.number(),
        self.toString(),
        outcome.progress().iterations(),
        outcome.progress().time(),
        outcome.lastNumbers(),
        outcome.failure().map(RunFailure::of).orElse(stopped));
  }
}
