package devsoa.worker.run.logical;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupling;
import devsoa.engine.ModelNetwork;
import devsoa.engine.logical.LogicalKernel;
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

/**
 * Replays a recorded real-time run in logical time: it injects the recorded inputs, and delays or
 * drops the same messages.
 */
public final class RecordingPlayer implements LogicalKernel.ReplaySchedule {
  private final PartitionContext context;
  private final Deque<Recording.Input> inputs;
  private final Map<MessageKey, Tag> diverted = new HashMap<>();

  RecordingPlayer(Recording recording, PartitionContext context) {
    this.context = context;
    List<Recording.Input> recorded = new ArrayList<>();
    Tag firstLateChange = Tag.NEVER;
    for (Recording.Entry entry : recording.entries()) {
      if (entry instanceof Recording.Input input) {
        recorded.add(input);
      } else if (entry instanceof Recording.Diverted late) {
        var key =
            new MessageKey(
                late.sent(), late.sender(), late.ordinal(), late.receiver(), late.port());
        diverted.put(key, late.delivered());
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
    recorded.sort(Comparator.comparing(Recording.Input::tag));
    inputs = new ArrayDeque<>(recorded);
  }

  /** Schedules only the next step's inputs, as the receivers of later inputs may not exist yet. */
  void scheduleInputs(LogicalKernel kernel) {
    while (!inputs.isEmpty() && !kernel.next().isBefore(inputs.element().tag())) {
      Recording.Input input = inputs.remove();
      Component receiver = context.network().find(input.receiver());
      if (receiver == null || !kernel.now().isBefore(input.tag())) {
        throw new FailureException(
            Failure.Blame.USAGE,
            "The recording has input for %s at time %s, which this model cannot take."
                    .formatted(input.receiver(), input.tag().time())
                + " Replay it with the model and arguments that it was recorded with.");
      }
      kernel.inject(
          input.tag(), receiver, input.port(), context.payloads().decodeExternal(input.value()));
    }
  }

  @Override
  public Tag delivery(Tag sent, Atomic sender, int ordinal, Atomic receiver, String port) {
    if (diverted.isEmpty()) {
      return sent;
    }
    TraceObserver observer = context.observer();
    return diverted.getOrDefault(
        new MessageKey(sent, observer.path(sender), ordinal, observer.path(receiver), port), sent);
  }

  /**
   * Recording entries for the coupling delays that a real-time run has dropped. The relay of such a
   * delay has no outgoing couplings.
   */
  public static List<Recording.Bypassed> bypassedIn(ModelNetwork network) {
    return network.root().atomics().stream()
        .filter(atomic -> atomic.isRelay() && atomic.couplings().isEmpty())
        .map(relay -> new Recording.Bypassed(relay.path()))
        .toList();
  }

  private void bypass(Recording recording) {
    Set<Recording.Entry> entries = new HashSet<>(recording.entries());
    for (Component source : context.network().root().subtree()) {
      for (Coupling intoRelay : source.couplings()) {
        if (intoRelay.to() instanceof Atomic relay
            && relay.isRelay()
            && entries.contains(new Recording.Bypassed(relay.path()))) {
          context.network().bypass(intoRelay);
        }
      }
    }
  }

  private record MessageKey(Tag sent, String sender, int ordinal, String receiver, String port) {}
}
