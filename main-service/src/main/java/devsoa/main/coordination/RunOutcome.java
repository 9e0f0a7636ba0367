package devsoa.main.coordination;

import devsoa.main.history.Checkpoint;
import devsoa.protocol.Failure;
import devsoa.protocol.Structure;
import java.util.Map;
import java.util.Optional;

/**
 * How a run ended: failed if there is a failure, otherwise cancelled or finished.
 *
 * @param lastNumbers by output port of the root, the last numeric value sent to it
 * @param structure the final structure, if the run was watched, changed its structure or was idle
 * @param checkpoint present if the options ask for it, unless the run failed by its own fault or
 *     never started
 */
public record RunOutcome(
    boolean cancelled,
    Optional<Failure> failure,
    RunProgress progress,
    double setupSeconds,
    double simulateSeconds,
    Map<String, Double> lastNumbers,
    Optional<Structure> structure,
    Optional<Checkpoint> checkpoint) {
  RunOutcome withSeconds(double setup, double simulate) {
    return new RunOutcome(
        cancelled, failure, progress, setup, simulate, lastNumbers, structure, checkpoint);
  }

  RunOutcome withCheckpoint(Optional<Checkpoint> saved) {
    return new RunOutcome(
        cancelled, failure, progress, setupSeconds, simulateSeconds, lastNumbers, structure, saved);
  }
}
