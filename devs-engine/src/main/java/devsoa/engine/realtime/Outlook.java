package devsoa.engine.realtime;

import devsoa.engine.Tag;
import org.jspecify.annotations.Nullable;

/**
 * What a zone can conclude from the progress notes of all zones upstream of it.
 *
 * <p>Anything that can still reach the zone starts either with an event that some upstream zone has
 * announced, or with a message that its sender has counted and its receiver has not. So the
 * earliest of those bounds it. The notes need not have been written at one instant: a message that
 * neither note counts is itself a consequence of one of the two.
 */
final class Outlook {
  private final int zone;
  private final int[] upstream;
  private final boolean changesStructure;
  private final @Nullable Progress[] notes;

  Outlook(int zone, Topology topology, Rules rules) {
    this.zone = zone;
    upstream = topology.upstreamOf(zone);
    changesStructure = rules.changesStructure();
    notes = new Progress[topology.zones()];
  }

  /** The first thing that a zone can send once it has made transitions at a tag. */
  static Moment afterTransitions(Tag tag, boolean changesStructure) {
    return changesStructure ? Moment.transitionsAt(tag) : Moment.outputsAt(tag.next());
  }

  boolean hasUpstream() {
    return upstream.length > 0;
  }

  void learn(Progress note) {
    notes[note.zone()] = note;
  }

  /** Nothing sent before this moment can still reach the zone, whose own note is given. */
  Moment horizon(Progress own) {
    Moment horizon = Moment.NEVER;
    for (int from : upstream) {
      if (notes[from] == null) {
        return Moment.FIRST;
      }
    }
    for (int from : upstream) {
      Progress sender = note(from);
      horizon = Moment.min(horizon, sender.next());
      horizon = Moment.min(horizon, inFlight(sender, own));
      horizon = Moment.min(horizon, inFlight(own, sender));
      for (int to : upstream) {
        horizon = Moment.min(horizon, inFlight(sender, note(to)));
      }
    }
    return horizon;
  }

  private Progress note(int of) {
    Progress note = notes[of];
    if (note == null) {
      throw new IllegalStateException("No note from zone " + of);
    }
    return note;
  }

  /** The earliest that the messages on one link can make themselves felt here. */
  private Moment inFlight(Progress sender, Progress receiver) {
    Tag earliest = sender.inFlightTo(receiver);
    if (earliest.isNever()) {
      return Moment.NEVER;
    }
    return receiver.zone() == zone
        ? Moment.outputsAt(earliest)
        : afterTransitions(earliest, changesStructure);
  }
}
