package devsoa.experiments.trials;

import devsoa.main.requests.RunFailure;
import devsoa.protocol.Failure.Blame;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one server's attempt at a trial.
 *
 * @param outputs the last number on each output port of the root
 */
public record TrialResult(
    int trialNumber,
    String server,
    long iterations,
    double endTime,
    Map<String, Double> outputs,
    @Nullable RunFailure failure) {

  /** Whether the server failed, rather than the model or the request. Such a trial is retried. */
  public boolean serverFailed() {
    return failure != null && failure.blame() == Blame.FARM;
  }
}
