package devsoa.experiments;

import devsoa.experiments.trials.TrialTemplate;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as it stands, and as it is kept on disk.
 *
 * @param submitted milliseconds since 1970
 * @param servers the members that may take part; empty for all
 */
public record ExperimentRecord(
    String id,
    long submitted,
    TrialTemplate subject,
    ExperimentDesign design,
    List<String> servers,
    LifecycleState state,
    ExperimentSummary summary,
    @Nullable Double secondsLeft,
    @Nullable RunFailure problem) {

  ExperimentRecord with(
      LifecycleState state,
      ExperimentSummary summary,
      @Nullable Double secondsLeft,
      @Nullable RunFailure problem) {
    return new ExperimentRecord(
        id, submitted, subject, design, servers, state, summary, secondsLeft, problem);
  }
}
