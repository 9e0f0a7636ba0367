package devsoa.engine.realtime;

import devsoa.engine.Tag;
import devsoa.engine.realtime.Progress.Flow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One zone's count of what it has sent to, and received from, each other zone. */
final class Ledger {
  private final int zone;
  private final Flow[] sent;
  private final Flow[] received;

  /** What has overtaken an earlier message of its link, and so cannot be counted yet. */
  private final Map<Serial, Tag> early = new HashMap<>();

  Ledger(int zone, int zones) {
    this.zone = zone;
    sent = new Flow[zones];
    received = new Flow[zones];
    Arrays.fill(sent, Flow.NONE);
    Arrays.fill(received, Flow.NONE);
  }

  Serial send(int to, Tag tag) {
    Serial serial = new Serial(zone, sent[to].count());
    sent[to] = sent[to].and(tag);
    return serial;
  }

  void receive(Serial serial, Tag tag) {
    int from = serial.zone();
    if (serial.number() != received[from].count()) {
      early.put(serial, tag);
      return;
    }
    Tag next = tag;
    while (next != null) {
      received[from] = received[from].and(next);
      next = early.isEmpty() ? null : early.remove(new Serial(from, received[from].count()));
    }
  }

  Progress note(Moment next, Tag due) {
    return new Progress(zone, next, due, List.of(sent), List.of(received));
  }
}
