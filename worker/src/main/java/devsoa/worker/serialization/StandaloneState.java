package devsoa.worker.serialization;

import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.engine.SimulatorState;
import devsoa.engine.StructureHistory;
import devsoa.engine.message.Tag;
import devsoa.worker.serialization.SavedState.PendingInput;
import java.util.List;

/**
 * The state of a standalone simulator, which an outside coordinator gets from {@code getState}.
 *
 * @param component each of its atomics holds its {@link SimulatorState}
 * @param now the tag of the latest step
 * @param inputs an injection is a received value that waits for the next transition
 */
public record StandaloneState(
    Component component,
    Stage stage,
    Tag now,
    double timeAdvance,
    StructureHistory history,
    List<PendingInput> inputs) {

  /** Where the simulator is in its protocol. The names are part of the stored format. */
  public enum Stage {
    UNINITIALIZED,
    BETWEEN_STEPS,
    /** The state lacks the messages of the step, so the simulator cannot be resumed. */
    IN_STEP
  }

  public static StandaloneState uninitialized(Component component) {
    return new StandaloneState(
        component,
        Stage.UNINITIALIZED,
        Tag.START,
        Double.POSITIVE_INFINITY,
        new ModelNetwork(component, 0).history(),
        List.of());
  }

  public StandaloneState withInputs(List<PendingInput> all) {
    return new StandaloneState(component, stage, now, timeAdvance, history, all);
  }
}
