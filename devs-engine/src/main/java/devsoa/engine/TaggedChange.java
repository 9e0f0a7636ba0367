package devsoa.engine;

import devsoa.engine.message.Tag;
import java.util.Comparator;

/** A change, the step that made it, and its maker's rank. */
public record TaggedChange(Tag tag, long rank, StructureChange change) {
  /** With a stable sort, the one order in which every server applies changes. */
  public static final Comparator<TaggedChange> ORDER =
      (a, b) -> a.tag.equals(b.tag) ? Long.compare(a.rank, b.rank) : a.tag.compareTo(b.tag);
}
