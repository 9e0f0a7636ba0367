package devsoa.worker.run;

import devsoa.worker.loading.ModelClassLoader;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;

/** Detects threads and changed JVM settings that a run has left for the next run to notice. */
final class JvmLeakCheck {
  private final Set<Thread> threads = liveThreads();
  private final Locale locale = Locale.getDefault();
  private final TimeZone zone = TimeZone.getDefault();
  private final Map<Object, Object> properties = Map.copyOf(System.getProperties());

  boolean isClean() {
    return threads.containsAll(liveThreads())
        && locale.equals(Locale.getDefault())
        && zone.equals(TimeZone.getDefault())
        && properties.equals(System.getProperties());
  }

  /** A thread that has started during the run and is in the model's code, if there is one. */
  Optional<Thread> modelThread() {
    return liveThreads().stream()
        .filter(thread -> !threads.contains(thread))
        .filter(
            thread ->
                Arrays.stream(thread.getStackTrace()).anyMatch(ModelClassLoader::isModelFrame))
        .findAny();
  }

  /** Avoids {@link Thread#getAllStackTraces}, which pauses every thread. */
  private static Set<Thread> liveThreads() {
    ThreadGroup top = Thread.currentThread().getThreadGroup();
    while (top.getParent() != null) {
      top = top.getParent();
    }
    Thread[] all = new Thread[top.activeCount() + 1];
    return Set.of(Arrays.copyOf(all, top.enumerate(all)));
  }
}
