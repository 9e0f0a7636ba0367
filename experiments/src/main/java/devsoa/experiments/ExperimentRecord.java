package devsoa.experiments;

import com.fasterxml.jackson.annotation.JsonProperty;
import devsoa.experiments.trials.TrialTemplate;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An experiment's definition and state, as stored in {@code experiment.json}.
 *
 * @param submitted milliseconds since 1970
 * @param servers the members that may run trials; empty for all
 */
record ExperimentRecord(
    String id,
    long submitted,
    @JsonProperty("subject") TrialTemplate template,
    ExperimentDesign design,
    List<String> servers,
    LifecycleState state,
    ExperimentSummary summary,
    @Nullable Double secondsLeft,
    @JsonProperty("problem") @Nullable RunFailure failure) {

  ExperimentRecord with(
      LifecycleState state,
      ExperimentSummary summary,
      @Nullable Double secondsLeft,
      @Nullable RunFailure failure) {
    return new ExperimentRecord(
        id, submitted, template, design, servers, state, summary, secondsLeft, failure);
  }
}
