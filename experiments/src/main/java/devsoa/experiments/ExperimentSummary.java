package devsoa.experiments;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an experiment's rows add up to. */
public record ExperimentSummary(
    int done, int failed, List<String> ports, List<Setting> settings, List<String> warnings) {

  /** One combination of the varied values. */
  public record Setting(List<String> values, List<Estimate> estimates) {}

  /**
   * The mean on a port.
   *
   * @param margin half the width of the 95% confidence interval; absent for a single run
   */
  public record Estimate(String port, long count, double mean, @Nullable Double margin) {}
}
