package devsoa.engine.realtime;

import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/**
 * What a zone can conclude from the progress notes of all zones upstream of it.
 *
 * <p>Anything that can still reach the zone starts either with an event that some upstream zone has
 * announced, or with a message that its sender has counted and its receiver has not. So the
 * earliest of those bounds it. The notes need not have been written at one instant: a message that
 * neither note counts is itself a consequence of one of the two.
 */
final class SafeTimeCalculator {
  private final int zone;
  private final int[] upstream;
  private final boolean changesStructure;
  private final @Nullable ProgressNote[] notes;

  SafeTimeCalculator(int zone, ZoneTopology topology, RealTimeConfig rules) {
    this.zone = zone;
    upstream = topology.upstreamOf(zone);
    changesStructure = rules.changesStructure();
    notes = new ProgressNote[topology.zones()];
  }

  /** The first thing that a zone can send once it has made transitions at a tag. */
  static TagPhase afterTransitions(Tag tag, boolean changesStructure) {
    return changesStructure ? TagPhase.transitionsAt(tag) : TagPhase.outputsAt(tag.next());
  }

  boolean hasUpstream() {
    return upstream.length > 0;
  }

  void learn(ProgressNote note) {
    notes[note.zone()] = note;
  }

  /** Nothing sent before this moment can still reach the zone, whose own note is given. */
  TagPhase horizon(ProgressNote own) {
    TagPhase horizon = TagPhase.NEVER;
    for (int from : upstream) {
      if (notes[from] == null) {
        return TagPhase.FIRST;
      }
    }
    for (int from : upstream) {
      ProgressNote sender = note(from);
      horizon = TagPhase.min(horizon, sender.next());
      horizon = TagPhase.min(horizon, inFlight(sender, own));
      horizon = TagPhase.min(horizon, inFlight(own, sender));
      for (int to : upstream) {
        horizon = TagPhase.min(horizon, inFlight(sender, note(to)));
      }
    }
    return horizon;
  }

  private ProgressNote note(int of) {
    ProgressNote note = notes[of];
    if (note == null) {
      throw new IllegalStateException("No note from zone " + of);
    }
    return note;
  }

  /** The earliest that the messages on one link can make themselves felt here. */
  private TagPhase inFlight(ProgressNote sender, ProgressNote receiver) {
    Tag earliest = sender.inFlightTo(receiver);
    if (earliest.isNever()) {
      return TagPhase.NEVER;
    }
    return receiver.zone() == zone
        ? TagPhase.outputsAt(earliest)
        : afterTransitions(earliest, changesStructure);
  }
}
