package devsoa.engine.realtime;

import devsoa.engine.Tag;
import java.util.List;

/**
 * A progress note: what one zone promises, and what it had sent and received when it did.
 *
 * @param next it sends nothing before this, unless something that it has not counted wakes it
 * @param due the tag of the next thing that it has to do
 * @param sent by zone, how many messages it has sent there
 * @param received by zone, how many it has from there with none missing in between
 * @param receivedThrough by zone, the tag of the last of those
 */
public record Progress(
    int zone,
    Moment next,
    Tag due,
    List<Long> sent,
    List<Long> received,
    List<Tag> receivedThrough) {

  /** Whether no message is in flight among these zones, which must be all of a run's, in order. */
  public static boolean balance(List<Progress> notes) {
    for (Progress from : notes) {
      for (Progress to : notes) {
        if (!from.sent.get(to.zone).equals(to.received.get(from.zone))) {
          return false;
        }
      }
    }
    return true;
  }
}
