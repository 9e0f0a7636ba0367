package devsoa.experiments;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of one run of an experiment.
 *
 * @param error the model's failure, if it failed
 */
public record ResultRow(
    int run,
    int replication,
    long seed,
    List<String> values,
    String server,
    long iterations,
    double endTime,
    Map<String, Double> outputs,
    @Nullable String error) {}
