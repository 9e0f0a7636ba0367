package devsoa.main.coordination;

import devsoa.engine.AbbreviatedList;
import devsoa.protocol.Failure;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.workers.WrittenFile;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finishes the workers of an attempt, and collects what they have left. */
final class RunShutdown {
  private final PartitionGroup partitions;
  private final EventMerger merger;
  private final Map<Integer, Reply.Finished> finished = new ConcurrentSkipListMap<>();
  private volatile @Nullable RunStoppedException stopped;

  /** {@code stopped} is null if the run has finished. */
  RunShutdown(CoordinatorContext context, @Nullable RunStoppedException stopped) {
    partitions = context.partitions();
    merger = context.merger();
    this.stopped = stopped;
    partitions.beginShutdown();
  }

  /** Why the run did not finish, which may have come to light during the shutdown. */
  Optional<RunStoppedException> stopped() {
    return Optional.ofNullable(stopped);
  }

  /** Returns the workers' replies, by partition. */
  Map<Integer, Reply.Finished> finishWorkers() {
    IntConsumer finish =
        partition ->
            finished.put(
                partition, partitions.call(partition, new Request.Finish(), Reply.Finished.class));
    partitions.forEach(partitions.responsive(), partition -> tryTo(() -> finish.accept(partition)));
    return finished;
  }

  void collectFiles(RunListener listener) {
    Map<Integer, List<WrittenFile>> listed = new TreeMap<>();
    for (int partition : partitions.reachable()) {
      tryTo(
          () ->
              partitions.withPartition(partition, handle -> listed.put(partition, handle.files())));
    }
    OutputFileSelector selector = new OutputFileSelector(listed, finished);
    for (int partition : listed.keySet()) {
      String server = partitions.serverName(partition);
      tryTo(
          () ->
              partitions.withPartition(
                  partition, handle -> listener.files(server, selector.of(partition), handle)));
    }
  }

  /** By output port of the root, the last number that was sent to it. */
  Map<String, Double> lastNumbers() {
    Map<String, Double> lastNumbers = new TreeMap<>();
    finished.values().stream()
        .flatMap(reply -> reply.lastNumbers().stream())
        .sorted(Comparator.comparing(Reply.LastNumber::stamp))
        .forEach(last -> lastNumbers.put(last.port(), last.value()));
    return lastNumbers;
  }

  /** Without this warning, a misspelt name would silently leave a real activity simulated. */
  void warnOfUnknownActivities(Collection<String> mapped) {
    Set<String> chosen = new TreeSet<>();
    finished.values().forEach(reply -> chosen.addAll(reply.activities()));
    Set<String> unknown = new TreeSet<>(mapped);
    unknown.removeAll(chosen);
    if (!unknown.isEmpty()) {
      merger.warn(
          "The model never chose an activity named "
              + String.join(" or ", unknown)
              + (chosen.isEmpty()
                  ? "."
                  : ". It chose: " + AbbreviatedList.ofNames(chosen, 5) + "."));
    }
  }

  /** A failure of the task fails a run that had finished, but does not replace an earlier cause. */
  void tryTo(Runnable task) {
    try {
      task.run();
    } catch (RunStoppedException e) {
      synchronized (this) {
        RunStoppedException earlier = stopped;
        if (earlier == null && e.failure().isPresent()) {
          stopped = e;
        } else if (earlier != null && !Objects.equals(e.getMessage(), earlier.getMessage())) {
          e.failure().map(Failure::message).ifPresent(merger::warn);
        }
      }
    }
  }
}
