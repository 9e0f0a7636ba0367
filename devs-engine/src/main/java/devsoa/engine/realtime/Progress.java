package devsoa.engine.realtime;

import devsoa.engine.Tag;
import java.util.List;

/**
 * A progress note: what one zone promises, and what it had sent and received when it did.
 *
 * @param next it sends nothing before this, unless something that it has not counted wakes it
 * @param due the tag of the next thing that it has to do
 * @param sent by the zone sent to
 * @param received by the zone received from, up to the first message that is missing
 */
public record Progress(int zone, Moment next, Tag due, List<Flow> sent, List<Flow> received) {

  /** Whether no message is in flight among these zones, which must be all of a run's. */
  public static boolean balance(List<Progress> notes) {
    for (Progress from : notes) {
      for (Progress to : notes) {
        if (from.sent.get(to.zone).count() != to.received.get(from.zone).count()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Nothing more can happen before this tag in these zones, outside input aside. */
  public static Tag settled(List<Progress> notes) {
    Tag settled = Tag.NEVER;
    for (Progress from : notes) {
      settled = Tag.min(settled, from.due);
      for (Progress to : notes) {
        settled = Tag.min(settled, from.inFlightTo(to));
      }
    }
    return settled;
  }

  /** No message that this note counts as sent, and the receiver's lacks, has an earlier tag. */
  Tag inFlightTo(Progress receiver) {
    Flow out = sent.get(receiver.zone);
    Flow in = receiver.received.get(zone);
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
  public record Flow(long count, Tag last, long beforeLast) {
    static final Flow NONE = new Flow(0, Tag.START, 0);

    Flow and(Tag tag) {
      return new Flow(count + 1, tag, tag.equals(last) ? beforeLast : count);
    }
  }
}
