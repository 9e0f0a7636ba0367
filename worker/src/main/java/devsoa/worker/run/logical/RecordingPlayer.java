package devsoa.worker.run.logical;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupling;
import devsoa.engine.ModelNetwork;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.logical.ReplaySchedule;
import devsoa.engine.message.Tag;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Recording;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TraceObserver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives a logical run the inputs of a recorded real-time run, and its messages the same fates. */
public final class RecordingPlayer implements ReplaySchedule {
  private final PartitionContext context;
  private final Deque<Recording.Input> inputs;
  private final Map<Sending, Tag> diverted = new HashMap<>();

  RecordingPlayer(Recording recording, PartitionContext context) {
    this.context = context;
    List<Recording.Input> given = new ArrayList<>();
    Tag firstLateChange = Tag.NEVER;
    for (Recording.Entry entry : recording.entries()) {
      if (entry instanceof Recording.Input input) {
        given.add(input);
      } else if (entry instanceof Recording.Diverted message) {
        diverted.put(
            new Sending(
                message.sent(),
                message.sender(),
                message.ordinal(),
                message.receiver(),
                message.port()),
            message.delivered());
      } else if (entry instanceof Recording.LateChange change) {
        firstLateChange = Tag.min(firstLateChange, change.tag());
      }
    }
    if (!firstLateChange.isNever()) {
      context
          .events()
          .warn(
              "A structure change at time "
                  + firstLateChange.time()
                  + " reached a server late in the recorded run. The replay makes it on time, so later events may differ.");
    }
    bypass(recording);
    given.sort(Comparator.comparing(Recording.Input::tag));
    inputs = new ArrayDeque<>(given);
  }

  /**
   * Schedules the inputs of the next step, and no later ones: their receivers may not exist yet.
   */
  void feed(LogicalKernel kernel) {
    while (!inputs.isEmpty() && !kernel.next().isBefore(inputs.element().tag())) {
      Recording.Input input = inputs.remove();
      Component receiver = context.network().find(input.receiver());
      if (receiver == null || !kernel.now().isBefore(input.tag())) {
        throw new FailureException(
            Failure.Blame.USAGE,
            "The recording has input for "
                + input.receiver()
                + " at time "
                + input.tag().time()
                + ", which this model cannot take. Replay it with the model and arguments that"
                + " it was recorded with.");
      }
      kernel.inject(
          input.tag(), receiver, input.port(), context.payloads().decodeGiven(input.value()));
    }
  }

  @Override
  public Tag delivery(Tag sent, Atomic sender, int ordinal, Atomic receiver, String port) {
    if (diverted.isEmpty()) {
      return sent;
    }
    TraceObserver observer = context.observer();
    return diverted.getOrDefault(
        new Sending(sent, observer.path(sender), ordinal, observer.path(receiver), port), sent);
  }

  /** The entries that say which delays a real-time run has dropped: their relays lead nowhere. */
  public static List<Recording.Entry> bypassedIn(ModelNetwork network) {
    List<Recording.Entry> entries = new ArrayList<>();
    for (Atomic atomic : network.root().atomics()) {
      if (atomic.isRelay() && atomic.couplings().isEmpty()) {
        entries.add(new Recording.Bypassed(atomic.path()));
      }
    }
    return entries;
  }

  private void bypass(Recording recording) {
    Set<Recording.Entry> entries = new HashSet<>(recording.entries());
    for (Component source : context.network().root().subtree()) {
      for (Coupling feed : source.couplings()) {
        if (feed.to() instanceof Atomic relay
            && relay.isRelay()
            && entries.contains(new Recording.Bypassed(relay.path()))) {
          context.network().bypass(feed);
        }
      }
    }
  }

  private record Sending(Tag sent, String sender, int ordinal, String receiver, String port) {}
}
