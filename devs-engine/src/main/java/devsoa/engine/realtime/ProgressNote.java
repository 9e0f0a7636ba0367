package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import java.util.List;

/**
 * One zone's lower bound on its future output, with its message counts at the time.
 *
 * @param next the zone sends nothing before this phase, unless it gets a message that this note
 *     does not count
 * @param due the tag of the zone's next step
 * @param sent indexed by the receiving zone
 * @param received indexed by the sending zone; counts up to the first missing message
 */
public record ProgressNote(
    int zone, TagPhase next, Tag due, List<LinkCount> sent, List<LinkCount> received) {

  /** Whether no message is in flight. The notes must cover all zones of the run. */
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

  /** No step before this tag can still happen in these zones, except for input from outside. */
  public static Tag earliestPendingTag(List<ProgressNote> notes) {
    Tag earliest = Tag.NEVER;
    for (ProgressNote from : notes) {
      earliest = Tag.min(earliest, from.due);
      for (ProgressNote to : notes) {
        earliest = Tag.min(earliest, from.inFlightTo(to));
      }
    }
    return earliest;
  }

  /** A lower bound on the tags of the messages that this zone has sent and the receiver lacks. */
  Tag inFlightTo(ProgressNote receiver) {
    LinkCount out = sent.get(receiver.zone);
    LinkCount in = receiver.received.get(zone);
    if (in.count() >= out.count()) {
      return Tag.NEVER;
    }
    return in.count() >= out.beforeLast() ? out.last() : in.last();
  }

  /**
   * The messages counted at one end of a link.
   *
   * @param last the tag of the last message
   * @param beforeLast how many messages came before the first message with that tag
   */
  public record LinkCount(long count, Tag last, long beforeLast) {
    static final LinkCount NONE = new LinkCount(0, Tag.START, 0);

    LinkCount plus(Tag tag) {
      return new LinkCount(count + 1, tag, tag.equals(last) ? beforeLast : count);
    }
  }
}
