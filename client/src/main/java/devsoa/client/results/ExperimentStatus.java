package devsoa.client.results;

import devsoa.client.settings.VariationSetting;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An experiment's current status and estimates.
 *
 * @param vary the varied parameters, with ranges expanded
 * @param failed how many of the completed trials failed
 * @param timeLeft null until it can be estimated
 * @param ports the root's output ports that have carried a number
 * @param outcomes one for each combination of the varied values; empty in a list of experiments
 */
public record ExperimentStatus(
    String experimentId,
    RunState state,
    String root,
    Instant submitted,
    List<VariationSetting> vary,
    long total,
    long done,
    long failed,
    @Nullable Duration timeLeft,
    List<String> ports,
    List<Outcome> outcomes,
    List<String> warnings,
    @Nullable FailureInfo failure) {

  /** The estimates for one combination of values, which has one value for each variation. */
  public record Outcome(List<String> values, List<Estimate> estimates) {}

  /** The mean on a port, and its 95% confidence interval, which is NaN for a single trial. */
  public record Estimate(String port, long count, double mean, double low, double high) {}
}
