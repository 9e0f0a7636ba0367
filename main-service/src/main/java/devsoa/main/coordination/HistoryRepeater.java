package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputFilter;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.RunHistory;
import devsoa.main.history.Snapshot;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import java.util.List;
import java.util.Optional;

/**
 * Brings one attempt from its snapshot, or from time zero, to where the run was. The attempt's
 * events pass through here, so that no output is shown twice.
 */
final class HistoryRepeater {
  private final CheckpointTracker tracker;

  private final RunHistory history;
  private final Optional<Snapshot> snapshot;
  private final OutputFilter filter;
  private boolean caughtUp;

  HistoryRepeater(CheckpointTracker tracker, boolean traced) {
    this.tracker = tracker;

    Checkpoint checkpoint = tracker.checkpoint();
    history = checkpoint.history();
    snapshot = checkpoint.snapshot();
    caughtUp =
        snapshot.isEmpty()
            && history.inputs().isEmpty()
            && history.shown().isNone()
            && history.position().tag().equals(Tag.START);
    OutputMark start =
        snapshot
            .map(from -> OutputMark.at(endOf(from.position()), from.digest()))
            .orElse(OutputMark.NONE);
    filter = new OutputFilter(start, history, traced);
  }

  Position start() {
    return snapshot.map(Snapshot::position).orElse(Position.START);
  }

  /** False for the first attempt of a new run. */
  boolean hasHistory() {
    return !caughtUp;
  }

  /** Makes the steps and injections of the history, and fails the run if they give other output. */
  void repeat(LogicalCoordinator coordinator) {
    int inSnapshot = snapshot.map(Snapshot::inputCount).orElse(0);
    List<LiveInput> inputs = history.inputs();
    inputs.subList(0, inSnapshot).forEach(coordinator::expect);
    for (LiveInput input : inputs.subList(inSnapshot, inputs.size())) {
      advanceTo(coordinator, input.injectedAt());
      require(!coordinator.schedule(input.injection()).isCompletedExceptionally());
    }
    advanceTo(coordinator, history.position());
    coordinator.advanceThrough(history.shown().stamp().tag());
    filter.endRepetition();
    require(!filter.differs());
    caughtUp = true;
  }

  /** Passes on the events that have not been shown. */
  void show(List<Event> events) {
    List<Event> fresh = filter.apply(events);
    if (!caughtUp) {
      fresh.removeIf(Event.State.class::isInstance);
    }
    if (!fresh.isEmpty()) {
      tracker.show(fresh, filter.mark());
    }
  }

  /** Records that all output up to a position between steps has been shown. */
  void markShownThrough(Position position) {
    filter.moveTo(endOf(position));
    tracker.show(List.of(), filter.mark());
  }

  private void advanceTo(LogicalCoordinator coordinator, Position position) {
    coordinator.advanceThrough(position.tag());
    require(coordinator.position().equals(position) && !filter.differs());
  }

  private void require(boolean sameAsBefore) {
    if (!sameAsBefore) {
      throw new RunStoppedException(
          Failure.Blame.MODEL,
          "The model did not repeat what it had done from iteration %d to %d. It may read the wall clock or a file that has changed, start threads, or depend on its placement, or another release of devsoa may have corrected a result."
              .formatted(start().iteration(), history.position().iteration()));
    }
  }

  private static EventStamp endOf(Position position) {
    return EventStamp.endOf(position.tag(), position.iteration());
  }
}
