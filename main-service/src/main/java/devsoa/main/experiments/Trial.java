package devsoa.main.experiments;

import java.util.List;

/** One run of an experiment, with all that a server needs to make it. */
public record Trial(String experimentId, int run, Subject subject, List<String> args, long seed) {}
