package devsoa.experiments.trials;

import java.util.List;

/** One run of an experiment, with everything that a server needs to run it. */
public record Trial(
    String experimentId, int number, TrialTemplate template, List<String> args, long seed) {}
