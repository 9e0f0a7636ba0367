package devsoa.engine;

import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/** An atomic model's place in the hierarchy, and the state of its simulator. */
public final class Atomic extends Component {
  @Nullable Behaviour behaviour;
  int partition;
  long rank;

  double lastTime;
  double nextTime = Double.POSITIVE_INFINITY;
  public int nextMicrostep;
  int hashCount;

  /** Null until the atomic first draws, or creates an object that needs an identity hash. */
  @Nullable RandomStream stream;

  /** Position among the local atomics, in rank order. Only the logical kernel uses it. */
  public int slot = -1;

  int queueIndex = -1;

  /**
   * The first and last entry of the atomic's bag in the current step, and the number of entries.
   * Only the logical kernel uses them; they are here to save it a lookup for each message.
   */
  public int firstInput;

  public int lastInput;
  public int inputCount;

  private boolean relay;

  /** The behaviour is null for an atomic that runs on another server. */
  public Atomic(String name, @Nullable Object model, @Nullable Behaviour behaviour) {
    super(name, model);
    this.behaviour = behaviour;
  }

  /** Stands for a removed component that an input is still scheduled for. */
  public static Atomic removedAt(String path) {
    Atomic placeholder = new Atomic(path, null, null);
    placeholder.removed = true;
    return placeholder;
  }

  public Behaviour behaviour() {
    if (behaviour == null) {
      throw new IllegalStateException(path() + " does not run on this server");
    }
    return behaviour;
  }

  public void setBehaviour(@Nullable Behaviour behaviour) {
    this.behaviour = behaviour;
  }

  /** The index, from 0, of the partition that runs this atomic. */
  public int partition() {
    return partition;
  }

  /** Must be called before the atomic takes part in a run. */
  public void setPartition(int partition) {
    this.partition = partition;
  }

  /**
   * The atomic's depth-first position, the same on every server. Atomics added during the run come
   * after all others. Until an added atomic has joined the run, it has the rank of the atomic that
   * added it.
   */
  public long rank() {
    return rank;
  }

  /** The model time of its last transition. */
  public double lastTime() {
    return lastTime;
  }

  /** The tag of its next internal event. */
  public Tag next() {
    return new Tag(nextTime, nextMicrostep);
  }

  /**
   * Whether this atomic only implements a coupling's delay, by passing values from its one input
   * port to its one output port. A relay is left out of the trace, and is placed with its source.
   */
  public boolean isRelay() {
    return relay;
  }

  public void markRelay() {
    relay = true;
  }

  boolean isDueAt(Tag tag) {
    return nextTime == tag.time() && nextMicrostep == tag.microstep();
  }
}
