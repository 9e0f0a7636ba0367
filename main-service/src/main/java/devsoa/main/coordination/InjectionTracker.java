package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Follows a run's injections. It combines the partitions' {@link Event.Injected} answers into a
 * receipt, and finds the inputs that are still scheduled when the run finishes. Only the run's
 * thread uses it.
 */
final class InjectionTracker {
  private final int partitions;
  private final double until;
  private final Map<Long, Unanswered> unanswered = new HashMap<>();
  private final NavigableMap<Tag, List<Injection>> scheduled = new TreeMap<>();
  private long sent;

  InjectionTracker(RunOptions options, int partitions) {
    this.partitions = partitions;
    until = options.until();
    options.injections().forEach(input -> expect(input, Tag.START));
  }

  /** Notes an injection that the partitions have scheduled without {@link #send}. */
  void expect(Injection injection, Tag earliest) {
    schedule(tagOf(injection, earliest), injection);
  }

  private static Tag tagOf(Injection injection, Tag earliest) {
    return Tag.max(Tag.at(injection.time().orElse(0.0)), earliest);
  }

  /**
   * Sends an injection through {@code broadcast}, which must reach every partition.
   *
   * @param earliest the earliest tag at which the run can still take input
   * @return completes when {@link #accept} has had every partition's answer; with a {@link
   *     FailureException} if the injection is refused
   */
  CompletableFuture<InjectionReceipt> send(
      Injection injection, Tag earliest, Consumer<Request.Inject> broadcast) {
    // Earlier inputs have been delivered, unless a real-time run's clock has passed its limit.
    scheduled.headMap(Tag.min(earliest, Tag.at(until))).clear();
    Tag tag = tagOf(injection, earliest);
    var pending = new Unanswered(injection, tag, new ArrayList<>(), new CompletableFuture<>());
    unanswered.put(sent++, pending);
    broadcast.accept(
        new Request.Inject(tag, injection.component(), injection.port(), injection.value()));
    return pending.receipt;
  }

  long sent() {
    return sent;
  }

  /** Takes the {@link Event.Injected} answers among a partition's events. */
  void accept(List<Event> events) {
    for (Event event : events) {
      if (event instanceof Event.Injected answer) {
        Unanswered pending = unanswered.get(answer.number());
        if (pending != null) {
          pending.answers.add(answer);
          if (pending.answers.size() == partitions) {
            unanswered.remove(answer.number());
            complete(pending);
          }
        }
      }
    }
  }

  /** The warning for a run that finished at {@code end}, if inputs are scheduled after that tag. */
  Optional<String> undeliveredWarning(Tag end) {
    NavigableMap<Tag, List<Injection>> left = scheduled.tailMap(end, false);
    if (left.isEmpty()) {
      return Optional.empty();
    }
    int more = left.values().stream().mapToInt(List::size).sum() - 1;
    return Optional.of(
        "The run reached its limit before the input on port %s at time %s%s was delivered."
            .formatted(
                left.firstEntry().getValue().get(0).port(),
                left.firstKey().time(),
                more > 0 ? " (and " + more + " more)" : ""));
  }

  /** Fails the receipts that some partition has not answered. */
  void close() {
    String message = "The run ended before every server had taken the input.";
    unanswered.values().forEach(pending -> refuse(pending, message));
    unanswered.clear();
  }

  private void complete(Unanswered pending) {
    double time = pending.tag.time();
    List<String> warnings = new ArrayList<>();
    for (Event.Injected answer : pending.answers) {
      if (answer.refused()) {
        refuse(pending, answer.problem());
        return;
      }
      time = Math.max(time, answer.time());
      if (!answer.problem().isEmpty()) {
        warnings.add(answer.problem());
      }
    }
    if (time > until) {
      warnings.add("The run ends at time %s, before the input at time %s.".formatted(until, time));
    }
    boolean delivered = warnings.isEmpty();
    double requested = pending.injection.time().orElse(time);
    if (requested < time) {
      warnings.add("Time %s has passed, so it became now: time %s.".formatted(requested, time));
    }
    schedule(pending.tag, pending.injection);
    Event.Injected first = pending.answers.get(0);
    pending.receipt.complete(
        new InjectionReceipt(
            first.component(), first.port(), time, delivered, List.copyOf(warnings)));
  }

  private void schedule(Tag tag, Injection injection) {
    scheduled.computeIfAbsent(tag, unused -> new ArrayList<>()).add(injection);
  }

  private static void refuse(Unanswered pending, String message) {
    pending.receipt.completeExceptionally(new FailureException(Failure.Blame.USAGE, message));
  }

  private record Unanswered(
      Injection injection,
      Tag tag,
      List<Event.Injected> answers,
      CompletableFuture<InjectionReceipt> receipt) {}
}
