package devsoa.engine.realtime;

import devsoa.engine.message.Tag;

/** One of the two phases of a step: the outputs at a tag, or the transitions that follow them. */
public record TagPhase(Tag tag, boolean transition) {
  public static final TagPhase FIRST = transitionsAt(Tag.START);
  public static final TagPhase NEVER = outputsAt(Tag.NEVER);

  public static TagPhase outputsAt(Tag tag) {
    return new TagPhase(tag, false);
  }

  public static TagPhase transitionsAt(Tag tag) {
    return new TagPhase(tag, true);
  }

  public static TagPhase min(TagPhase a, TagPhase b) {
    return b.isBefore(a) ? b : a;
  }

  public boolean isBefore(TagPhase other) {
    int byTag = tag.compareTo(other.tag);
    return byTag < 0 || (byTag == 0 && !transition && other.transition);
  }
}
