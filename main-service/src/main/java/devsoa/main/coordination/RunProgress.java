package devsoa.main.coordination;

import java.util.List;
import java.util.Optional;

/**
 * Where a run has got to.
 *
 * @param iterations 0 in real time
 * @param time the model time of the latest step
 * @param waitingFor servers that have been slow to answer, with what they are doing if known
 */
public record RunProgress(
    boolean paused,
    long iterations,
    double time,
    List<String> waitingFor,
    double waitingSeconds,
    Optional<RealTimeStatistics> realTime) {}
