package devsoa.engine.realtime;

import devsoa.engine.Tag;

/** Half a step: the outputs at a tag, or the transitions that follow them. */
public record Moment(Tag tag, boolean transition) {
  public static final Moment FIRST = transitionsAt(Tag.START);
  public static final Moment NEVER = outputsAt(Tag.NEVER);

  public static Moment outputsAt(Tag tag) {
    return new Moment(tag, false);
  }

  public static Moment transitionsAt(Tag tag) {
    return new Moment(tag, true);
  }

  public static Moment min(Moment a, Moment b) {
    return b.isBefore(a) ? b : a;
  }

  public boolean isBefore(Moment other) {
    int byTag = tag.compareTo(other.tag);
    return byTag < 0 || (byTag == 0 && !transition && other.transition);
  }
}
