package devsoa.main.coordination;

import devsoa.protocol.Failure;
import devsoa.protocol.Structure;
import java.util.Map;
import java.util.Optional;

/**
 * How a run ended: failed if there is a failure, else cancelled or finished.
 *
 * @param lastNumbers the last number on each output port of the root that had one
 * @param structure as it was at the end, for a run that was watched or that changed it
 */
public record RunOutcome(
    boolean cancelled,
    Optional<Failure> failure,
    RunProgress progress,
    double setupSeconds,
    double simulateSeconds,
    Map<String, Double> lastNumbers,
    Optional<Structure> structure) {}
