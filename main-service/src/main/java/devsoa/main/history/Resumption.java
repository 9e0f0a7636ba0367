package devsoa.main.history;

import devsoa.protocol.Injection;
import java.util.List;

/**
 * Makes a run continue from a checkpoint. The run's root, arguments, seed and initial injections
 * must be those of the run that was saved.
 *
 * @param newInputs injected once the run is at the checkpoint's position
 * @param afterRestart whether a restarted coordinator continues its own run, which then goes on
 *     without any server that cannot be reached
 */
public record Resumption(Checkpoint checkpoint, List<Injection> newInputs, boolean afterRestart) {}
