package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Computes a zone's safe time from the progress notes of all zones upstream of it.
 *
 * <p>The safe time is the earliest of two things: the next event that any upstream zone has
 * announced, and any message in flight, which its sender has counted and its receiver has not. The
 * notes need not have been written at the same instant, because a message that neither note counts
 * is itself a consequence of such an event or message.
 */
final class SafeTimeCalculator {
  private final int zone;
  private final int[] upstream;
  private final boolean changesStructure;
  private final @Nullable ProgressNote[] notes;

  SafeTimeCalculator(int zone, ZoneTopology topology, RealTimeConfig config) {
    this.zone = zone;
    upstream = topology.upstreamOf(zone);
    changesStructure = config.changesStructure();
    notes = new ProgressNote[topology.zones()];
  }

  /** The first phase in which a zone can send, once it has transitions to make at a tag. */
  TagPhase afterTransitions(Tag tag) {
    return changesStructure ? TagPhase.transitionsAt(tag) : TagPhase.outputsAt(tag.next());
  }

  boolean hasUpstream() {
    return upstream.length > 0;
  }

  void update(ProgressNote note) {
    notes[note.zone()] = note;
  }

  /** The safe time: nothing sent before this phase can still reach the zone whose note is given. */
  TagPhase earliestArrival(ProgressNote own) {
    TagPhase earliest = TagPhase.NEVER;
    for (int from : upstream) {
      ProgressNote sender = notes[from];
      if (sender == null) {
        return TagPhase.FIRST;
      }
      earliest = TagPhase.min(earliest, sender.next());
      earliest = TagPhase.min(earliest, inFlight(sender, own));
      earliest = TagPhase.min(earliest, inFlight(own, sender));
      for (int to : upstream) {
        if (notes[to] != null) {
          earliest = TagPhase.min(earliest, inFlight(sender, notes[to]));
        }
      }
    }
    return earliest;
  }

  /** The earliest phase at which the messages in flight on one link can affect this zone. */
  private TagPhase inFlight(ProgressNote sender, ProgressNote receiver) {
    Tag earliest = sender.inFlightTo(receiver);
    if (earliest.isNever()) {
      return TagPhase.NEVER;
    }
    return receiver.zone() == zone ? TagPhase.outputsAt(earliest) : afterTransitions(earliest);
  }
}
