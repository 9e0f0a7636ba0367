package devsoa.main.history;

import devsoa.engine.message.Tag;

/** The point of a run after the step at a tag, and the number of iterations up to that point. */
public record Position(double time, int microstep, long iteration) {
  /** After initialization, and before the first step. */
  public static final Position START = of(Tag.START, 0);

  public static Position of(Tag tag, long iteration) {
    return new Position(tag.time(), tag.microstep(), iteration);
  }

  public Tag tag() {
    return new Tag(time, microstep);
  }
}
