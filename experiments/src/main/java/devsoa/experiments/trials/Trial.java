package devsoa.experiments.trials;

import java.util.List;

/** One run of an experiment, with all that a server needs to make it. */
public record Trial(
    String experimentId, int run, TrialTemplate subject, List<String> args, long seed) {}
