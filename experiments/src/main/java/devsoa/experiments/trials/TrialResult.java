package devsoa.experiments.trials;

import devsoa.main.requests.RunFailure;
import devsoa.protocol.Failure.Blame;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of a server's try at a run.
 *
 * @param outputs the last number on each output port of the root
 */
public record TrialResult(
    int run,
    String server,
    long iterations,
    double endTime,
    Map<String, Double> outputs,
    @Nullable RunFailure problem) {

  /** Whether the server, and not the model or the request, failed; then it is tried again. */
  public boolean spoiled() {
    return problem != null && problem.blame() == Blame.FARM;
  }
}
