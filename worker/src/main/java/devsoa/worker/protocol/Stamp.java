package devsoa.worker.protocol;

import devsoa.engine.Tag;

/**
 * An event's place in a run. Events of all servers merge by tag, then stage, then rank.
 *
 * @param iteration counts from 1; 0 before the first, and in real time
 * @param wall seconds since the start instant; NaN in logical time
 */
public record Stamp(Tag tag, Stage stage, long rank, long iteration, double wall)
    implements Comparable<Stamp> {

  /** Of what happens while the model is built. */
  public static final Stamp SETUP = new Stamp(Tag.START, Stage.BUILD, 0, 0, Double.NaN);

  @Override
  public int compareTo(Stamp other) {
    int byTag = tag.compareTo(other.tag);
    if (byTag != 0) {
      return byTag;
    }
    return stage != other.stage ? stage.compareTo(other.stage) : Long.compare(rank, other.rank);
  }

  /** The parts of a step, in order. Initialization is a transition. */
  public enum Stage {
    BUILD,
    OUTPUT,
    TRANSITION,
    CHANGE
  }
}
