package devsoa.experiments.trials;

import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What all trials of an experiment have in common. It is stored and sent to other members as JSON,
 * so it has only plain fields.
 *
 * @param root the name that selects the root model on any server
 */
public record TrialTemplate(
    String user,
    String modelId,
    String root,
    long iterations,
    double until,
    List<StoredInjection> injections,
    int threads,
    int maxIterationsAtInstant,
    Map<String, Boolean> realActivities) {

  public record StoredInjection(double time, String component, String port, String value) {
    static StoredInjection of(Injection i) {
      return new StoredInjection(i.time().orElse(0.0), i.component(), i.port(), i.value().text());
    }
  }

  /** Copies the run options that can affect a trial's result. */
  public static TrialTemplate of(String user, String modelId, String root, RunOptions options) {
    return new TrialTemplate(
        user,
        modelId,
        root,
        options.iterations(),
        options.until(),
        options.injections().stream().map(StoredInjection::of).toList(),
        options.threads(),
        options.maxIterationsAtInstant(),
        options.realActivities());
  }

  RunOptions options(long seed) {
    RunOptions.Builder options = new RunOptions.Builder();
    options.seed = seed;
    options.iterations = iterations;
    options.until = until;
    options.threads = threads;
    options.maxIterationsAtInstant = maxIterationsAtInstant;
    options.realActivities = realActivities;
    options.injections =
        injections.stream()
            .map(i -> new Injection(Optional.of(i.time), i.component, i.port, Value.named(i.value)))
            .toList();
    return options.build();
  }
}
