package devsoa.client.results;

import java.util.List;
import java.util.Map;

/**
 * One run of an experiment.
 *
 * @param run from 1, by combination of values and then by replication
 * @param values one for each variation
 * @param outputs the last number on each output port of the root
 * @param error empty unless the run failed
 */
public record ExperimentRow(
    long run,
    int replication,
    long seed,
    List<String> values,
    RunState state,
    String server,
    long iterations,
    double endTime,
    Map<String, Double> outputs,
    String error) {}
