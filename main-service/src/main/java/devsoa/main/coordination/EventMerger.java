package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Puts the events of all servers in the one order that a single server would give. It holds them
 * until the coordinator knows that nothing earlier can come.
 */
final class EventMerger {
  private static final long MAX_HELD_TEXT = 128L << 20;
  private static final int RIPE_EVENTS = 1000;
  private static final long RIPE_TEXT = 1 << 16;
  private static final long RIPE_NANOS = 20_000_000;
  private static final Comparator<Event> BY_STAMP = Comparator.comparing(Event::stamp);

  private final RunListener listener;
  private final Set<String> warnings = new HashSet<>();
  private List<Event> held = new ArrayList<>();
  private long heldText;
  private long releasedAt = System.nanoTime() - RIPE_NANOS;
  private boolean structureChanged;

  EventMerger(RunListener listener) {
    this.listener = listener;
  }

  synchronized void add(List<Event> events) {
    for (Event event : events) {
      structureChanged |= event instanceof Event.StructureChange;
      if (!(event instanceof Event.Warning warning) || warnings.add(warning.text())) {
        held.add(event);
        heldText += textLength(event);
      }
    }
    if (heldText > MAX_HELD_TEXT) {
      heldText = 0;
      throw new RunStoppedException(
          Failure.of(
              Failure.Blame.MODEL,
              "The model printed more than "
                  + (MAX_HELD_TEXT >> 20)
                  + " Mi characters in one step, which is more than several servers can put in order."));
    }
  }

  synchronized boolean sawStructureChange() {
    return structureChanged;
  }

  /** Forgets what other servers did after a model failed, as one server would not have done it. */
  synchronized void dropAfter(EventStamp failure) {
    held.removeIf(event -> event.stamp().compareTo(failure) > 0);
  }

  /** Whether events have gathered for long enough. Passing each step's on would cost a step. */
  synchronized boolean isRipe() {
    return !held.isEmpty()
        && (held.size() >= RIPE_EVENTS
            || heldText >= RIPE_TEXT
            || System.nanoTime() - releasedAt >= RIPE_NANOS);
  }

  void releaseAll() {
    releaseBefore(Tag.NEVER);
  }

  /** For a server that runs ahead alone: all but the step that it is still in. */
  void releaseEarlier() {
    releaseBefore(latest());
  }

  private synchronized Tag latest() {
    return held.isEmpty() ? Tag.START : held.get(held.size() - 1).stamp().tag();
  }

  void releaseBefore(Tag tag) {
    List<Event> ready = takeBefore(tag);
    if (!ready.isEmpty()) {
      listener.events(ready);
    }
  }

  private synchronized List<Event> takeBefore(Tag tag) {
    if (held.isEmpty()) {
      return List.of();
    }
    releasedAt = System.nanoTime();
    List<Event> ready = held;
    ready.sort(BY_STAMP);
    int count = ready.size();
    while (count > 0 && !ready.get(count - 1).stamp().tag().isBefore(tag)) {
      count--;
    }
    held = new ArrayList<>(ready.subList(count, ready.size()));
    heldText = 0;
    for (Event event : held) {
      heldText += textLength(event);
    }
    return ready.subList(0, count);
  }

  private static int textLength(Event event) {
    return event instanceof Event.Console console ? console.text().length() : 0;
  }
}
