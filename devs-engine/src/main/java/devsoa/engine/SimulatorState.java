package devsoa.engine;

import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel keeps for an atomic between two steps, besides the model's own fields.
 *
 * @param hashCount how many hash codes the atomic has drawn for its entities
 * @param stream null if the atomic has not used its stream
 */
public record SimulatorState(
    double lastTime, Tag next, int hashCount, RandomStream.@Nullable State stream) {
  public static final SimulatorState UNINITIALIZED =
      new SimulatorState(0, new Tag(Double.POSITIVE_INFINITY, 0), 0, null);

  public static SimulatorState of(Atomic atomic) {
    RandomStream stream = atomic.stream;
    return new SimulatorState(
        atomic.lastTime, atomic.next(), atomic.hashCount, stream == null ? null : stream.state());
  }

  /** Must be called before the atomic takes part in a run. */
  public void restoreTo(Atomic atomic) {
    atomic.lastTime = lastTime;
    atomic.nextTime = next.time();
    atomic.nextMicrostep = next.microstep();
    atomic.hashCount = hashCount;
    atomic.stream = stream == null ? null : RandomStream.from(stream);
  }
}
