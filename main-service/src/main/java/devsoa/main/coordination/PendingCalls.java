package devsoa.main.coordination;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/** Tracks the calls that the coordinator is waiting for, so that a slow run can name the cause. */
final class PendingCalls {
  private static final double SLOW_SECONDS = 0.5;

  private final List<String> serverNames;

  /** By partition, the {@link System#nanoTime} at which its call began; 0 if there is no call. */
  private final AtomicLongArray startedAt;

  private final AtomicReferenceArray<String> runningFunctions;
  private final AtomicReferenceArray<String> reportedFunctions;

  PendingCalls(List<String> serverNames) {
    this.serverNames = serverNames;
    startedAt = new AtomicLongArray(serverNames.size());
    String[] nothing = serverNames.stream().map(name -> "").toArray(String[]::new);
    runningFunctions = new AtomicReferenceArray<>(nothing);
    reportedFunctions = new AtomicReferenceArray<>(nothing);
  }

  void begin(int partition) {
    startedAt.set(partition, System.nanoTime() | 1);
  }

  /** Records the model function that a pending call is running; empty if there is none. */
  void setRunningFunction(int partition, String function) {
    runningFunctions.set(partition, function);
  }

  /** Records the model function that a real-time report names. {@link #end} does not clear it. */
  void setReportedFunction(int partition, String function) {
    reportedFunctions.set(partition, function);
  }

  void end(int partition) {
    startedAt.set(partition, 0);
    runningFunctions.set(partition, "");
  }

  double secondsWaited(int partition) {
    long start = startedAt.get(partition);
    return start == 0 ? 0 : (System.nanoTime() - start) / 1e9;
  }

  List<String> slowServers() {
    List<String> slow = new ArrayList<>();
    for (int partition = 0; partition < serverNames.size(); partition++) {
      String running = runningFunctions.get(partition);
      String function = running.isEmpty() ? reportedFunctions.get(partition) : running;
      if (!function.isEmpty() || secondsWaited(partition) > SLOW_SECONDS) {
        slow.add(serverNames.get(partition) + (function.isEmpty() ? "" : " (" + function + ")"));
      }
    }
    return slow;
  }

  double longestSeconds() {
    return IntStream.range(0, serverNames.size()).mapToDouble(this::secondsWaited).max().orElse(0);
  }
}
