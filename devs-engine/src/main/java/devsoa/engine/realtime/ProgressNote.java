package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import java.util.List;

/**
 * A progress note: what one zone promises, and what it had sent and received when it did.
 *
 * @param next it sends nothing before this, unless something that it has not counted wakes it
 * @param due the tag of the next thing that it has to do
 * @param sent by the zone sent to
 * @param received by the zone received from, up to the first message that is missing
 */
public record ProgressNote(
    int zone, TagPhase next, Tag due, List<LinkCount> sent, List<LinkCount> received) {

  /** Whether no message is in flight among these zones, which must be all of a run's. */
  public static boolean isBalanced(List<ProgressNote> notes) {
    for (ProgressNote from : notes) {
      for (ProgressNote to : notes) {
        if (from.sent.get(to.zone).count() != to.received.get(from.zone).count()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Nothing more can happen before this tag in these zones, outside input aside. */
  public static Tag earliestPendingTag(List<ProgressNote> notes) {
    Tag settled = Tag.NEVER;
    for (ProgressNote from : notes) {
      settled = Tag.min(settled, from.due);
      for (ProgressNote to : notes) {
        settled = Tag.min(settled, from.inFlightTo(to));
      }
    }
    return settled;
  }

  /** No message that this note counts as sent, and the receiver's lacks, has an earlier tag. */
  Tag inFlightTo(ProgressNote receiver) {
    LinkCount out = sent.get(receiver.zone);
    LinkCount in = receiver.received.get(zone);
    if (in.count() >= out.count()) {
      return Tag.NEVER;
    }
    return in.count() >= out.beforeLast() ? out.last() : in.last();
  }

  /**
   * The messages that have passed one end of a link.
   *
   * @param last the tag of the last of them
   * @param beforeLast how many came before the first with that tag
   */
  public record LinkCount(long count, Tag last, long beforeLast) {
    static final LinkCount NONE = new LinkCount(0, Tag.START, 0);

    LinkCount and(Tag tag) {
      return new LinkCount(count + 1, tag, tag.equals(last) ? beforeLast : count);
    }
  }
}
