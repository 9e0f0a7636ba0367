package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.SentValueConflictFinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Merges the events of all partitions into the order that a single server would give. Events are
 * held until the coordinator knows that no earlier event can arrive. Repeated warnings are dropped.
 */
final class EventMerger {
  private static final long MAX_HELD_TEXT = 128L << 20;
  private static final int BATCH_EVENTS = 1000;
  private static final long BATCH_TEXT = 1 << 16;
  private static final long BATCH_NANOS = 20_000_000;
  private static final Comparator<Event> BY_STAMP = Comparator.comparing(Event::stamp);
  private static final EventStamp NONE_HELD = EventStamp.endOf(Tag.NEVER, 0);

  private final RunListener listener;
  private final LongSupplier clock;
  private final Set<String> seenWarnings = new HashSet<>();
  private final SentValueConflictFinder conflicts = new SentValueConflictFinder(this::warn);
  private List<Event> held = new ArrayList<>();
  private long heldText;
  private EventStamp earliestHeld = NONE_HELD;
  private long releasedAt;
  private boolean structureChanged;
  private boolean dropsModelOutput;

  EventMerger(RunListener listener, LongSupplier clock) {
    this.listener = listener;
    this.clock = clock;
    releasedAt = clock.getAsLong() - BATCH_NANOS;
  }

  synchronized void add(List<Event> events) {
    for (Event event : events) {
      structureChanged |= event instanceof Event.StructureChange;
      if (event instanceof Event.SentValueAccesses seen) {
        conflicts.add(seen.accesses());
      } else if (event instanceof Event.Warning warning
          ? seenWarnings.add(warning.text())
          : !dropsModelOutput) {
        held.add(event);
        heldText += textLength(event);
        earliestHeld = EventStamp.min(earliestHeld, event.stamp());
      }
    }
    if (heldText > MAX_HELD_TEXT) {
      heldText = 0;
      throw new RunStoppedException(
          Failure.Blame.MODEL,
          "The model printed more than %s Mi characters in one step, which is more than several servers can put in order."
              .formatted(MAX_HELD_TEXT >> 20));
    }
  }

  void warn(String text) {
    add(List.of(new Event.Warning(EventStamp.SETUP, text)));
  }

  synchronized boolean sawStructureChange() {
    return structureChanged;
  }

  /** Drops the events after a model failure, since a single server would not have produced them. */
  synchronized void dropAfter(EventStamp failure) {
    held.removeIf(event -> event.stamp().compareTo(failure) > 0);
  }

  /** Drops all events but warnings, both those that are held and those that come later. */
  synchronized void dropModelOutput() {
    dropsModelOutput = true;
    held.removeIf(event -> !(event instanceof Event.Warning));
  }

  /**
   * Whether enough events or time have accumulated for a release. Releasing after every step would
   * cost about as much as the step.
   */
  synchronized boolean isBatchDue() {
    return !held.isEmpty()
        && (held.size() >= BATCH_EVENTS
            || heldText >= BATCH_TEXT
            || clock.getAsLong() - releasedAt >= BATCH_NANOS);
  }

  void releaseAll() {
    releaseBefore(Tag.NEVER);
  }

  void releaseBefore(Tag tag) {
    releaseThrough(EventStamp.startOf(tag, 0));
  }

  /** Gives the listener the events that do not follow {@code last}, on the run's thread. */
  void releaseThrough(EventStamp last) {
    List<Event> ready = takeThrough(last);
    if (!ready.isEmpty()) {
      listener.events(ready);
    }
  }

  private synchronized List<Event> takeThrough(EventStamp last) {
    if (earliestHeld.compareTo(last) > 0) {
      return List.of();
    }
    releasedAt = clock.getAsLong();
    List<Event> ready = held;
    ready.sort(BY_STAMP);
    int count = ready.size();
    while (count > 0 && ready.get(count - 1).stamp().compareTo(last) > 0) {
      count--;
    }
    held = new ArrayList<>(ready.subList(count, ready.size()));
    earliestHeld = held.isEmpty() ? NONE_HELD : held.get(0).stamp();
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
