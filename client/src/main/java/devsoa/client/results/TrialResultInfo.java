package devsoa.client.results;

import java.util.List;
import java.util.Map;

/**
 * The result of one trial of an experiment.
 *
 * @param run the trial's number, from 1, ordered by combination of values and then by replication
 * @param values one for each variation
 * @param outputs the last number on each output port of the root
 * @param error empty unless the trial failed
 */
public record TrialResultInfo(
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
