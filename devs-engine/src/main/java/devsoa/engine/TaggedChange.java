package devsoa.engine;

import devsoa.engine.message.Tag;
import java.util.Comparator;

/** A structure change, with the tag of its step and the rank of the atomic that requested it. */
public record TaggedChange(Tag tag, long rank, StructureChange change) {
  /** With a stable sort, the order in which every partition applies changes. */
  public static final Comparator<TaggedChange> ORDER =
      (a, b) -> a.tag.equals(b.tag) ? Long.compare(a.rank, b.rank) : a.tag.compareTo(b.tag);
}
