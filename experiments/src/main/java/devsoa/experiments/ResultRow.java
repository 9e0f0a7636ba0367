package devsoa.experiments;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored result of one trial.
 *
 * @param run the trial's number
 * @param error the model's failure, if it failed
 */
record ResultRow(
    int run,
    int replication,
    long seed,
    List<String> values,
    String server,
    long iterations,
    double endTime,
    Map<String, Double> outputs,
    @Nullable String error) {}
