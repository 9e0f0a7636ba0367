package devsoa.simulation.workers;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The descendants of this process. Listing them reads every process of the machine, so they are
 * listed once, on first use, and one snapshot serves all workers. Not thread-safe.
 */
public final class ProcessTreeSnapshot {
  private @Nullable Map<ProcessHandle, List<ProcessHandle>> childrenByParent;

  /** Counts the threads of a process and of its descendants. A process counts as at least one. */
  long countThreads(ProcessHandle root) {
    if (childrenByParent == null) {
      childrenByParent = listChildren();
    }
    long threads = 0;
    Deque<ProcessHandle> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      ProcessHandle process = pending.remove();
      String[] tasks = new File("/proc/" + process.pid() + "/task").list();
      threads += tasks == null ? 1 : tasks.length;
      pending.addAll(childrenByParent.getOrDefault(process, List.of()));
    }
    return threads;
  }

  private static Map<ProcessHandle, List<ProcessHandle>> listChildren() {
    Map<ProcessHandle, List<ProcessHandle>> children = new HashMap<>();
    for (ProcessHandle child : ProcessHandle.current().descendants().toList()) {
      child
          .parent()
          .ifPresent(
              parent -> children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(child));
    }
    return children;
  }
}
