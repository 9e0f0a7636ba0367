package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.ProgressNote.LinkCount;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the messages that one zone has sent to, and received from, each other zone. */
final class MessageCounters {
  private final int zone;
  private final LinkCount[] sent;
  private final LinkCount[] received;

  /** Messages that arrived before an earlier message of their link, and cannot be counted yet. */
  private final Map<LinkSequence, Tag> outOfOrder = new HashMap<>();

  MessageCounters(int zone, int zones) {
    this.zone = zone;
    sent = new LinkCount[zones];
    received = new LinkCount[zones];
    Arrays.fill(sent, LinkCount.NONE);
    Arrays.fill(received, LinkCount.NONE);
  }

  LinkSequence send(int to, Tag tag) {
    LinkSequence sequence = new LinkSequence(zone, sent[to].count());
    sent[to] = sent[to].plus(tag);
    return sequence;
  }

  void receive(LinkSequence sequence, Tag tag) {
    int from = sequence.zone();
    if (sequence.number() != received[from].count()) {
      outOfOrder.put(sequence, tag);
      return;
    }
    Tag next = tag;
    while (next != null) {
      received[from] = received[from].plus(next);
      next =
          outOfOrder.isEmpty()
              ? null
              : outOfOrder.remove(new LinkSequence(from, received[from].count()));
    }
  }

  ProgressNote note(TagPhase next, Tag due) {
    return new ProgressNote(zone, next, due, List.of(sent), List.of(received));
  }
}
