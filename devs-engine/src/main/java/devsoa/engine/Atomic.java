package devsoa.engine;

import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/** An atomic model's place in the hierarchy, and the state of its simulator. */
public final class Atomic extends Component {
  @Nullable Behaviour behaviour;
  int server;
  public long rank;

  double lastTime;
  double nextTime = Double.POSITIVE_INFINITY;
  public int nextMicrostep;
  int serial;

  /** Position among this server's atomics, in rank order. */
  public int slot = -1;

  int queueIndex = -1;

  /** The first and last entry of its bag in the step under way, and their number. */
  public int firstInput;

  public int lastInput;
  public int inputCount;

  private boolean relay;

  /** The behaviour is null for an atomic that runs on another server. */
  public Atomic(String name, @Nullable Object model, @Nullable Behaviour behaviour) {
    super(name, model);
    this.behaviour = behaviour;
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

  /** The position, from 0, of the server that runs it. */
  public int server() {
    return server;
  }

  /** Chooses its server. It cannot move once it takes part in a run. */
  public void setServer(int server) {
    this.server = server;
  }

  /**
   * Depth-first order of addition, with later additions after; the same on every server. Until an
   * added atomic has joined the run, this is its maker's rank.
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
   * Whether it only stands for a delay on a coupling: it passes on what it gets, from its one input
   * to its one output. A relay is left out of the trace, and goes where its source goes.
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
