package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ProgressNote.LinkCount;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One zone's count of what it has sent to, and received from, each other zone. */
final class MessageCounters {
  private final int zone;
  private final LinkCount[] sent;
  private final LinkCount[] received;

  /** What has overtaken an earlier message of its link, and so cannot be counted yet. */
  private final Map<LinkSequence, Tag> early = new HashMap<>();

  MessageCounters(int zone, int zones) {
    this.zone = zone;
    sent = new LinkCount[zones];
    received = new LinkCount[zones];
    Arrays.fill(sent, LinkCount.NONE);
    Arrays.fill(received, LinkCount.NONE);
  }

  LinkSequence send(int to, Tag tag) {
    LinkSequence serial = new LinkSequence(zone, sent[to].count());
    sent[to] = sent[to].and(tag);
    return serial;
  }

  void receive(LinkSequence serial, Tag tag) {
    int from = serial.zone();
    if (serial.number() != received[from].count()) {
      early.put(serial, tag);
      return;
    }
    Tag next = tag;
    while (next != null) {
      received[from] = received[from].and(next);
      next = early.isEmpty() ? null : early.remove(new LinkSequence(from, received[from].count()));
    }
  }

  ProgressNote note(TagPhase next, Tag due) {
    return new ProgressNote(zone, next, due, List.of(sent), List.of(received));
  }
}
